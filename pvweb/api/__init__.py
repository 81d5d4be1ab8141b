"""What every API route shares: tokens, limits, paging, errors and the OpenAPI pages."""
