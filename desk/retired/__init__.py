"""Code that is kept only for programs written against a release. The product never imports it."""
