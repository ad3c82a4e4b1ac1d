# One run as an Indexed Job of shards, and a merge that starts suspended.
# This file has not been run on a cluster; a test runs its two commands locally.
#
# It needs an image that holds relaxflow and sh, and a ReadWriteMany claim with
# working file locks. Kubernetes does not order Jobs, so release the merge yourself:
#
#   kubectl apply -f kubernetes.yaml
#   kubectl wait --for=condition=complete --timeout=12h job/relaxflow-shards
#   kubectl patch job/relaxflow-merge -p '{"spec":{"suspend":false}}'
apiVersion: batch/v1
kind: Job
metadata:
  name: relaxflow-shards
spec:
  completionMode: Indexed
  completions: 4 # keep equal to SHARDS in both Jobs
  parallelism: 4
  backoffLimit: 8
  podFailurePolicy:
    rules:
      - action: Ignore # an evicted pod resumes, and is not counted as a failure
        onPodConditions: [{type: DisruptionTarget}]
      - action: FailJob # bad input, which no retry mends
        onExitCodes: {operator: In, values: [2]}
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: relaxflow
          image: relaxflow:latest
          env:
            - {name: RELAXFLOW_CONFIG, value: /data/run.yaml}
            - {name: RELAXFLOW_LOG_FORMAT, value: json}
            - {name: OUT, value: /data/results/nightly}
            - {name: SHARDS, value: "4"}
          command: [sh, -c]
          args:
            - |
              relaxflow run --out "$OUT.shards/$JOB_COMPLETION_INDEX" --resume \
                --shard "$JOB_COMPLETION_INDEX/$SHARDS" --shared-base "$OUT.shards/base" &
              pid=$!
              trap 'kill "$pid"; wait "$pid"; exit 1' TERM
              wait "$pid"
              status=$?
              # 3: written, with some scenario not optimal; the merge reports it
              [ "$status" = 3 ] || exit "$status"
          resources:
            limits: {cpu: "8", memory: 8Gi} # relaxflow fits its workers to both
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: relaxflow-data}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: relaxflow-merge
spec:
  suspend: true
  backoffLimit: 2
  podFailurePolicy:
    rules:
      - action: FailJob # 2: a shard is missing or damaged; 3: written, but not all optimal
        onExitCodes: {operator: In, values: [2, 3]}
  template:
    spec:
      restartPolicy: Never
      containers:
        - name: relaxflow
          image: relaxflow:latest
          env:
            - {name: RELAXFLOW_LOG_FORMAT, value: json}
            - {name: OUT, value: /data/results/nightly}
            - {name: SHARDS, value: "4"}
          command: [sh, -c]
          args:
            - |
              set --
              while [ "$#" -lt "$SHARDS" ]; do set -- "$@" "$OUT.shards/$#"; done
              exec relaxflow merge --out "$OUT" "$@"
          resources:
            limits: {cpu: "2", memory: 8Gi}
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: relaxflow-data}
