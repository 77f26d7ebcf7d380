#!/usr/bin/env bash
# Builds and runs the JMH benchmark. Arguments go to JMH, as in: run.sh -p estimator=ukf -prof gc
set -euo pipefail

cd "$(dirname "$0")/.."
root=$(cd ../.. && pwd)
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

"$root/celltwin" --version
mvn -B -q -f jmh/pom.xml "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath" -Dmdep.outputFile="$build/classpath"
classpath=$(<"$build/classpath"):$(<"$root/cli/target/classpath")
javac -cp "$classpath" -processor org.openjdk.jmh.generators.BenchmarkProcessor -d "$build/classes" jmh/celltwin/*.java
java -cp "$build/classes:$classpath" org.openjdk.jmh.Main "$@"
