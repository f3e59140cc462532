from gfalin.cli import main

main()
