# Make the .env first, with scripts/make-env.sh. docs/deployment.md is the guide.

x-service: &service
  restart: unless-stopped
  logging: { driver: local }

x-reeve: &reeve
  <<: *service
  build: .
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Reeve gives each of its parts 30 seconds to drain.
  stop_grace_period: 90s

x-database: &database
  DATABASE_URL: postgresql://reeve:${POSTGRES_PASSWORD:?run scripts/make-env.sh}@postgres:5432/reeve

x-deployment: &deployment
  <<: *database
  REDIS_URL: redis://:${REDIS_PASSWORD:?run scripts/make-env.sh}@redis:6379
  REEVE_MASTER_KEY: ${REEVE_MASTER_KEY:?run scripts/make-env.sh}
  REEVE_NETWORK: ${REEVE_NETWORK:?run scripts/make-env.sh}
  REEVE_HOST: 0.0.0.0
  REEVE_RELAY_HOST: relay
  REEVE_RELAY_PORT: "5556"

x-after-migration: &after-migration
  migrate: { condition: service_completed_successfully }
  redis: { condition: service_healthy }

x-check: &check
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 60s

services:
  postgres:
    <<: *service
    image: postgres:18
    # A failed statement and its details can quote stored values, so the log leaves them out.
    command: [postgres, -c, max_connections=300, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: reeve
      POSTGRES_DB: reeve
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run scripts/make-env.sh}
    volumes: ["postgres:/var/lib/postgresql"]
    shm_size: 256m
    stop_grace_period: 60s
    healthcheck:
      <<: *check
      # Over TCP, which the server that first creates the database does not answer.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=reeve]

  redis:
    <<: *service
    image: redis:7
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?run scripts/make-env.sh}
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?run scripts/make-env.sh}
    volumes: ["redis:/data"]
    healthcheck:
      <<: *check
      test: [CMD, redis-cli, -e, -p, "6379", ping]

  migrate:
    <<: *reeve
    command: [migrate]
    restart: "no"
    environment: *database
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *reeve
    command: [start, api]
    env_file: .env
    environment:
      <<: *deployment
      REEVE_PORT: ${REEVE_PORT:-4000}
    ports: ["127.0.0.1:${REEVE_PORT:-4000}:${REEVE_PORT:-4000}"]
    depends_on: *after-migration
    healthcheck:
      <<: *check
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:${REEVE_PORT:-4000}/readyz').then(r => process.exit(r.ok ? 0 : 1))"]

  worker:
    <<: *reeve
    command: [start, worker]
    env_file: .env
    environment:
      <<: *deployment
      REEVE_WORKER_PORT: "4001"
    depends_on: *after-migration
    healthcheck:
      <<: *check
      test: [CMD, node, -e, "fetch('http://127.0.0.1:4001/readyz').then(r => process.exit(r.ok ? 0 : 1))"]

  # An XMTP network of your own, for REEVE_NETWORK=embedded. It has no TLS and no sign-in.
  relay:
    <<: *reeve
    profiles: [relay]
    command: [start, relay]
    environment:
      <<: *database
      REEVE_RELAY_HOST: 0.0.0.0
      REEVE_RELAY_PORT: "5556"
      REEVE_RELAY_WEB_PORT: "5557"
      REEVE_RELAY_RATE_LIMITS: ${REEVE_RELAY_RATE_LIMITS:-}
      REEVE_LOG_LEVEL: ${REEVE_LOG_LEVEL:-}
    ports:
      - 127.0.0.1:${REEVE_RELAY_PORT:-5556}:5556
      - 127.0.0.1:${REEVE_RELAY_WEB_PORT:-5557}:5557
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck:
      <<: *check
      test: [CMD, node, -e, "net.connect(5556, '127.0.0.1', () => process.exit(0))"]

volumes:
  postgres:
  redis:
