# Finds MATSim and a JDK for it. The launcher, the CI script and the benchmarks source this file.

# VOLTCAB_MATSIM_VERSION; else the newest MATSim from 2026 on that the local Maven repository holds with DVRP and EV.
matsim_version() {
  if [ -n "${VOLTCAB_MATSIM_VERSION:-}" ]; then
    echo "$VOLTCAB_MATSIM_VERSION"
    return
  fi
  local repository found version
  repository=$(sed -n 's|^[[:space:]]*<localRepository>\(.*\)</localRepository>.*|\1|p' "$HOME/.m2/settings.xml" 2>/dev/null || true)
  [ -d "$repository" ] || repository=$HOME/.m2/repository
  for found in "$repository"/org/matsim/matsim/20*; do
    version=${found##*/}
    if [ -f "$found/matsim-$version.jar" ] && [ "${version:0:4}" -ge 2026 ] &&
      [ -f "$repository/org/matsim/contrib/dvrp/$version/dvrp-$version.jar" ] &&
      [ -f "$repository/org/matsim/contrib/ev/$version/ev-$version.jar" ]; then
      # The tilde puts a snapshot before its release.
      echo "${version/-/\~}"
    fi
  done | sort -V | tail -n 1 | tr '~' '-'
}

# The first JDK of version 25 or later: JAVA_HOME, the one on the PATH, or one in a usual place. Else nothing.
matsim_java_home() {
  local jdk major on_path
  on_path=$(readlink -f "$(command -v javac)" 2>/dev/null || true)
  for jdk in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "$HOME"/.sdkman/candidates/java/* "$HOME"/.jdks/*; do
    major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release" 2>/dev/null || true)
    if [ -x "$jdk/bin/javac" ] && [ "${major:-0}" -ge 25 ]; then
      echo "$jdk"
      return
    fi
  done
}

# Runs Maven for the MATSim version in $1. A snapshot was built locally, so nothing is asked of
# MATSim's repository for it.
matsim_mvn() {
  local version=$1 download=true
  shift
  case $version in *-SNAPSHOT) download=false ;; esac
  mvn -Dmatsim.version="$version" -Dmatsim.download=$download "$@"
}

# The same for a build, which goes online only if it fails offline.
matsim_build() {
  matsim_mvn "$@" --offline >/dev/null 2>&1 || matsim_mvn "$@"
}
