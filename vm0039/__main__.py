from vm0039.cli.main import run

run()
