"""What is handed over: the PDF report, the client's link and the exports."""
