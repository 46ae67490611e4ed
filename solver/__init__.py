"""The engineering: plain inch-pound values in, plain values out."""
