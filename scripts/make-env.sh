#!/bin/sh
# Writes the .env that docker-compose.yml reads. In shell, since a Docker host need not have Node.
set -eu

fail() {
  echo "$1" >&2
  exit 1
}

is_origin() {
  [ "$(printf '%s' "$1" | tr -d '\n')" = "$1" ] &&
    printf '%s\n' "$1" | grep -Eq '^https?://([A-Za-z0-9._-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?/?$'
}

secret() {
  od -An -v -N32 -tx1 /dev/urandom | tr -d ' \n'
}

usage='Usage: scripts/make-env.sh [network [public address]]
The network is embedded (the default), dev, production, or the http(s)://host:port of a node.'
network=${1:-embedded}
public_url=${2:-}
profiles=

[ $# -le 2 ] || fail "$usage"
case $network in
  embedded) profiles=relay ;;
  dev | production) ;;
  *) is_origin "$network" || fail "$usage" ;;
esac
[ -z "$public_url" ] || is_origin "$public_url" || fail 'The public address must be http(s)://host, with no path.'

cd "$(dirname "$0")/.."
[ ! -e .env ] || fail 'There is a .env already. It holds the master key, so it is left as it is.'

umask 077
set -C
cat >.env <<END
# Add any setting of docs/configuration.md here.

# Keep a copy apart from the backups. If it is lost, so are the bots.
REEVE_MASTER_KEY=$(secret)
POSTGRES_PASSWORD=$(secret)
REDIS_PASSWORD=$(secret)

# A database belongs to the network of its first start. The embedded one needs the profile "relay".
REEVE_NETWORK=$network
COMPOSE_PROFILES=$profiles

# Where browsers reach Reeve through your TLS proxy.
REEVE_PUBLIC_URL=$public_url
END

echo "Wrote .env, for the network \"$network\", which cannot change after the first start."
echo 'Keep a copy of its REEVE_MASTER_KEY, then run: docker compose up -d --build'
