<!-- Lists Nextflow's jars for scripts/nextflow; nothing is built from it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>gfalin</groupId>
  <artifactId>nextflow-jars</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>io.nextflow</groupId>
      <artifactId>nextflow</artifactId>
      <version>${nextflow.release}</version>
      <exclusions>
        <exclusion>
          <groupId>io.nextflow</groupId>
          <artifactId>nf-httpfs</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
