#!/usr/bin/env bash
# Runs the Spark job on a master and two workers, kills an executor while it solves, and compares
# the result with a single machine's. Everything listens on 127.0.0.1, on ports that were free.
set -euo pipefail
source .ci/lib.sh
need procps

clouds=30 points=1000 blocks=6 tasks=21
target=$PWD/sinkslot-spark/target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
work=$(mktemp -d)
started=()

clean_up() {
  local status=$? pid children=()
  for pid in "${started[@]}"; do
    # A stopped worker cannot replace the executors that are ended with it.
    kill -STOP "$pid" 2>/dev/null || continue
    mapfile -t children < <(pgrep -P "$pid")
    kill -KILL "$pid" "${children[@]}" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  ((status == 0)) || tail -n 25 "$work"/*.log >&2
  rm -rf "$work"
}
trap clean_up EXIT

fail() {
  echo "Spark cluster: $1" >&2
  exit 1
}

# await NAME PATTERN: waits for a line in the log of a process that must stay alive until then.
await() {
  local deadline=$((SECONDS + 300))
  until grep -qE "$2" "$work/$1.log"; do
    kill -0 "${started[-1]}" 2>/dev/null || grep -qE "$2" "$work/$1.log" || fail "$1 ended before '$2'"
    ((SECONDS < deadline)) || fail "$1 never logged '$2'"
    sleep 0.1
  done
}

# start NAME CLASS ARGUMENT...: starts one of Spark's programs. None of them computes much.
start() {
  local name=$1
  shift
  : >"$work/$name.log"
  "$java" "${module_options[@]}" -Xmx768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
    "-Djava.io.tmpdir=$work" -Dspark.master.rest.enabled=false -cp "$work/conf:$work/jars/*" "$@" \
    >"$work/$name.log" 2>&1 &
  started+=($!)
}

sample_files() {
  "$java" --add-modules=jdk.incubator.vector -cp "$target/test-classes:$job:$work/jars/*" \
    io.sinkslot.spark.SampleFiles "$@" $clouds $points
}

job=$(ls -t "$target"/sinkslot-spark-*-job.jar | head -n 1) || fail "run mvn package first"

# A Spark home made of the Maven artifacts. SinkSLOT reaches the executors only in the job's jar.
mkdir "$work/jars" "$work/conf"
tr : '\n' <"$target/spark.classpath" | xargs -d '\n' ln -s -t "$work/jars"
export SPARK_HOME=$work SPARK_CONF_DIR=$work/conf SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_DIRS=$work
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_PUBLIC_DNS=127.0.0.1
cat >"$work/conf/log4j2.properties" <<'LOG'
rootLogger.level = info
rootLogger.appenderRef.console.ref = console
appender.console.type = Console
appender.console.name = console
appender.console.target = SYSTEM_ERR
appender.console.layout.type = PatternLayout
appender.console.layout.pattern = %d{HH:mm:ss} %p %c{1}: %m%n
LOG
module_options=(--enable-native-access=ALL-UNNAMED)
for package in java.lang java.lang.invoke java.nio java.util sun.nio.ch; do
  module_options+=("--add-opens=java.base/$package=ALL-UNNAMED")
done

start master org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 0 --webui-port 0
sample_files write "$work/points.parquet"
await master 'Starting Spark master at spark://127\.0\.0\.1:[1-9]'
master=$(grep -m 1 -oE 'spark://127\.0\.0\.1:[0-9]+' "$work/master.log")
for worker in 1 2; do
  start "worker-$worker" org.apache.spark.deploy.worker.Worker "$master" --host 127.0.0.1 --port 0 \
    --webui-port 0 --cores 1 --memory 1g --work-dir "$work/worker-$worker"
done
first_worker=${started[1]}

# This class is what bin/spark-submit runs. No option here turns the Vector API on: Spark does.
start driver org.apache.spark.deploy.SparkSubmit --master "$master" --executor-memory 1g \
  --conf spark.driver.host=127.0.0.1 --conf spark.driver.bindAddress=127.0.0.1 \
  --conf spark.ui.enabled=false --conf spark.cores.max=2 \
  --conf spark.executor.extraJavaOptions=-XX:+UseSerialGC \
  --conf spark.sql.codegen.wholeStage=false \
  --conf spark.scheduler.minRegisteredResourcesRatio=1 \
  --conf spark.scheduler.maxRegisteredResourcesWaitingTime=300s \
  "$job" "$work/points.parquet" --out "$work/pairs" --blocks $blocks
driver=${started[-1]}

await driver "Finished task .*\(6/$tasks\)"
executor=$(pgrep -P "$first_worker") || fail "the first worker has no executor"
kill -KILL "$executor"
wait "$driver" || fail "the job ended with status $?"
unset 'started[-1]'

grep -qE 'Lost task .*ExecutorLostFailure' "$work/driver.log" || fail "the kill interrupted no task"
for worker in 1 2; do
  grep -qr --include=stderr 'this executor has .*Vector API' "$work/worker-$worker" ||
    fail "worker $worker solved nothing on the vector path"
done
if grep -r --include=stderr 'scalar code' "$work"/worker-*; then
  fail "an executor ran scalar code"
fi
sample_files compare "$work/pairs"
echo "Spark cluster: the job survived the loss of an executor, on the vector path."
