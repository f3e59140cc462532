"""What every step here works on: edges as tables, and kernels as graphs of them."""
