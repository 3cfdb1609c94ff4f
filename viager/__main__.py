from viager.cli import main

main()
