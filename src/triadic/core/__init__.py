"""The network, and what every other package needs: kernels, threads, files and messages."""
