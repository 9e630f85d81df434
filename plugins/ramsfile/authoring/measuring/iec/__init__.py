"""The text languages of IEC 61131-3, which many formats hold."""
