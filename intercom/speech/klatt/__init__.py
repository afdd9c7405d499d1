"""The Klatt synthesizer: frames of parameters in, samples out."""
