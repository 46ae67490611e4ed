"""The bodies of requests and responses, which the API, the command line and the page share."""
