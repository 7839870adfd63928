"""What only saves time: the starts, the auction, pricing and the schedule."""
