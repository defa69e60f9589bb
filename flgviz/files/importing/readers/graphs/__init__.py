"""The files of programs that draw and analyse graphs."""
