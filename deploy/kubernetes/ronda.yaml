apiVersion: apps/v1
kind: Deployment
metadata:
  name: ronda
spec:
  replicas: 2
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: ronda
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ronda
    spec:
      automountServiceAccountToken: false
      # Otherwise the service below would add RONDA_PORT and the like to the environment.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ronda
      containers:
        - name: ronda
          image: ronda
          ports:
            - name: http
              containerPort: 8080
          envFrom:
            - configMapRef:
                name: ronda
            - secretRef:
                name: ronda
          resources:
            requests:
              cpu: '2'
              memory: 1536Mi
            limits:
              memory: 1536Mi
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          # Patient, since every instance is unready for a moment when it takes over regions.
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 5
          lifecycle:
            # Lets the pod leave the service's endpoints before it stops listening.
            preStop:
              exec:
                command: [sleep, '5']
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: work, mountPath: /var/lib/ronda}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: work, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: ronda
spec:
  selector:
    app.kubernetes.io/name: ronda
  ports:
    - name: http
      port: 8080
      targetPort: http
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ronda
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: ronda
