# Dispatchers for a Kafka cluster that you already run. docs/operations.md says how to make the secret and apply this.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ronda.yaml
images:
  # Give newName the image that you built from deploy/Dockerfile and pushed.
  - name: ronda
    newTag: 0.1.0
configMapGenerator:
  - name: ronda
    literals:
      - RONDA_KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - RONDA_KAFKA_PARTITIONS=12
      - RONDA_KAFKA_REPLICAS=3
      # The pod asks for two cores, and one is left for commands.
      - RONDA_SEARCH_THREADS=1
