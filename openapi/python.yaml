project_name_override: anchorpick-client
package_name_override: anchorpick_client
literal_enums: true
content_type_overrides:
  application/pdf: application/octet-stream
  application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: application/octet-stream
  application/x-step: application/octet-stream
  application/x-ndjson: text/plain
