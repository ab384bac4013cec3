"""Every sentence that states or qualifies a result, in one file per kind of result."""
