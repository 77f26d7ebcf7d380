#!/usr/bin/env bash
# Sets celltwin's CSV, MAT and noise code beside Commons CSV, mfl-core and the JDK.
set -euo pipefail
cd "$(dirname "$0")/../.."

./celltwin --version
mvn -B -q -N dependency:copy -Dartifact=us.hebi.matlab.mat:mfl-core:0.5.15 -DoutputDirectory=target/bench
java -Xmx1g -cp "target/bench/*:$(<cli/target/classpath)" bench/reading/Libraries.java \
  traces/src/test/resources/io/celltwin/traces/internal/variables.mat
