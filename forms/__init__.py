"""The annexes of both Agreements as PDF documents. Imports nothing from the desk."""
