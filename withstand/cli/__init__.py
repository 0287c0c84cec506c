"""The command line: one module a subcommand, each with EXAMPLE, add_arguments(parser) and run(args)."""
