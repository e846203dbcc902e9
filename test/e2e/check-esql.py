"""Reads {"fields", "queries": [[version, text]]} and prints what Elastic's checker objects to."""

import json
import sys

import esql

request = json.load(sys.stdin)
schema = esql.Schema(request["fields"], allow_missing=True)
objections = []
for version, text in request["queries"]:
    try:
        with esql.ParserConfig(min_stack_version=version), schema:
            esql.parse_query(text)
    except esql.EsqlError as error:
        objections.append({"version": version, "text": text, "error": str(error)})
json.dump(objections, sys.stdout)
