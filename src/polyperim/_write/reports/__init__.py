"""What each command has to show, one file a command."""
