"""Reads {"fields", "queries": [[version, text]]} and prints what Elastic's checker objects to."""

import contextlib
import json
import sys

import esql

request = json.load(sys.stdin)
objections = []
for version, text in request["queries"]:
    try:
        with esql.ParserConfig(min_stack_version=version):
            with esql.Schema(request["fields"], allow_missing=True):
                query = esql.parse_query(text)
            # Types are checked only in a query whose fields are all in the mapping.
            with contextlib.suppress(esql.EsqlSchemaError):
                esql.analyze(query, esql.Schema(request["fields"]))
    except esql.EsqlError as error:
        objections.append({"version": version, "text": text, "error": str(error)})
json.dump(objections, sys.stdout)
