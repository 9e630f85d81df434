from ramsfile.cli.main import run

run()
