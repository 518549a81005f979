# Installs what is missing. Source it from the project's root, then call `provide demo` or `provide test`.

DENO_VERSION=2.9.6

provide() {
  # Debian keeps nginx in sbin, which only root has on its PATH.
  export PATH="$PATH:/usr/sbin"
  provide_deno
  provide_packages "$1" || say "Going on without them."
}

say() { printf '%s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

deno_is_recent() {
  local version
  version=$("$1" --version 2>/dev/null | awk 'NR == 1 { print $2 }') || return
  [ "$(printf '%s\n' "$DENO_VERSION" "$version" | sort -V | sed -n 1p)" = "$DENO_VERSION" ]
}

provide_deno() {
  deno_is_recent deno && return
  if ! deno_is_recent .tools/bin/deno && ! install_deno; then
    say "Cannot install Deno. Put version $DENO_VERSION or later on the PATH, with one of:"
    say "  sudo apt-get install npm && sudo npm install --global deno@$DENO_VERSION"
    say "  brew install deno"
    exit 1
  fi
  export PATH="$PWD/.tools/bin:$PATH"
}

install_deno() {
  has npm || apt_install npm || return
  say "Installing Deno $DENO_VERSION in .tools/"
  mkdir -p .tools/bin || return
  # npm may be set to skip install scripts, so the binary is taken straight from its platform's package.
  npm install --prefix .tools --ignore-scripts --include=optional --no-save --no-audit --no-fund \
    --no-update-notifier --loglevel=error "deno@$DENO_VERSION" >&2 || return
  local binaries=(.tools/node_modules/@deno/*/deno)
  chmod +x "${binaries[0]}" && ln -sf "../${binaries[0]#.tools/}" .tools/bin/deno
  deno_is_recent .tools/bin/deno
}

provide_packages() {
  local package need command formula service missing=() formulas=() services=()
  while read -r package need command formula service; do
    [[ $need == demo || $need == "$1" ]] && [[ $package != \#* ]] || continue
    is_present "$package" "$command" && continue
    missing+=("$package")
    [ "$formula" = - ] || formulas+=("$formula")
    [ "$service" = - ] || services+=("$service")
  done <scripts/packages.txt
  [ ${#missing[@]} -gt 0 ] || return 0

  if has brew && ! has apt-get; then
    [ ${#formulas[@]} -gt 0 ] || return 0
    say "Some programs are missing. Install them with: brew install ${formulas[*]}"
    return 1
  elif ! apt_install "${missing[@]}"; then
    say "Some packages are missing. On Debian, install them with: sudo apt-get install ${missing[*]}"
    return 1
  elif [ ${#services[@]} -gt 0 ] && has systemctl; then
    as_root systemctl --quiet disable "${services[@]}" || true
  fi
}

is_present() {
  if [ "$2" != - ] && has "$2"; then return; fi
  # Without dpkg there is no telling whether a library or a font is there.
  if ! has dpkg-query; then [ "$2" = - ]; return; fi
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

apt_install() {
  has apt-get && as_root true || return
  say "Installing $*"
  # The two last variables keep the packages from starting their services, under sysvinit and systemd.
  local apt=(env DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 RUNLEVEL=1 SYSTEMD_OFFLINE=1
    apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 -o Acquire::http::Timeout=60
    -o Dpkg::Use-Pty=0 -o Dpkg::Options::=--force-confdef -o Dpkg::Options::=--force-confold)
  # One source that cannot be reached fails the update, though the others may have all that is needed.
  as_root "${apt[@]}" update </dev/null >&2 || true
  as_root "${apt[@]}" install --yes --no-install-recommends --no-remove "$@" </dev/null >/dev/null
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif [ -t 2 ]; then
    has sudo && sudo "$@"
  else
    has sudo && sudo --non-interactive "$@"
  fi
}
