from pvweb.cli import main

main()
