"""The pages and routes on bills, payback and the best size by money."""
