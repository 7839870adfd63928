"""What ``../_kernel.pyx`` compiles. Other kernels include the odd sets too."""
