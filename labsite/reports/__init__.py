"""Reports as PDF: drawing them up, issuing and revising them, and letting clients verify them."""
