"""What is established about her, from all the evidence. Calculations and rules read these, never the yard's labels."""
