"""The Django project: settings, addresses, accounts and the `pvweb` command."""
