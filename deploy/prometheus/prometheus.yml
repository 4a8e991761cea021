global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yaml

scrape_configs:
  - job_name: ronda
    authorization:
      credentials_file: /run/secrets/metrics-token
    static_configs:
      - targets: ['dispatcher-1:8080', 'dispatcher-2:8080']
