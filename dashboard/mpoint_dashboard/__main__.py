from mpoint_dashboard.cli import main

main()
