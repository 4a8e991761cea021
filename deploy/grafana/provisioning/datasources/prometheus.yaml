apiVersion: 1
datasources:
  - name: Prometheus
    uid: ronda-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData:
      # The scrape interval in prometheus.yml, from which Grafana works out the window of a rate.
      timeInterval: 15s
