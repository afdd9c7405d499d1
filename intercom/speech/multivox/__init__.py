"""MULTIVOX: Arabic from 255 units in 40-bit frames (Sabah, Gordos and Olaszy 1992)."""
