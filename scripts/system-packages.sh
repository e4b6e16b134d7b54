# install_packages WHAT manager=packages...
# Installs with this system's package manager where that needs no password, and otherwise names the command.
install_packages() {
  local what=$1 offer manager packages verb prefix
  shift
  for offer in "$@"; do
    manager=${offer%%=*} packages=${offer#*=}
    command -v "$manager" >/dev/null || continue
    case $manager in
      apt-get | dnf) verb="install -y" ;;
      pacman) verb="-S --noconfirm" ;;
      apk) verb=add ;;
      *) verb=install ;;
    esac
    if [ "$manager" = brew ] || [ "$(id -u)" = 0 ]; then prefix=; else prefix="sudo -n"; fi
    if $prefix true 2>/dev/null; then
      echo "Installing $what" >&2
      [ "$manager" != apt-get ] || $prefix apt-get update -qq >&2 || true
      $prefix env DEBIAN_FRONTEND=noninteractive "$manager" $verb $packages >/dev/null && return 0
    fi
    echo "Missing: $what. Install it with: ${prefix:+sudo }$manager $verb $packages" >&2
    return 1
  done
  echo "Missing: $what. Install it with your system's package manager." >&2
  return 1
}
