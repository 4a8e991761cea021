apiVersion: 1
providers:
  - name: Ronda
    type: file
    options:
      path: /var/lib/grafana/dashboards
