# The production set-up. Copy deploy/example.env to .env, fill it in, then `docker compose up -d --build`.
# docs/operations.md has the rest.
name: ballscrew

x-ballscrew: &ballscrew
  build:
    context: .
    dockerfile: deploy/Dockerfile
  env_file:
    - path: .env
      required: false
  environment:
    BALLSCREW_DATABASE_URL: ${BALLSCREW_DATABASE_URL:-postgresql://ballscrew:${POSTGRES_PASSWORD}@postgres:5432/ballscrew}
    BALLSCREW_BROKER_URL: ${BALLSCREW_BROKER_URL:-redis://:${REDIS_PASSWORD}@redis:6379/0}
  init: true
  read_only: true
  tmpfs: ["/tmp:size=${TMP_SIZE_MB:-2048}m"] # in memory; uploads pass through it
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &logging
    driver: json-file
    options: {max-size: 50m, max-file: "5"}

x-process: &process
  <<: *ballscrew
  restart: unless-stopped
  stop_grace_period: 30s # longer than BALLSCREW_DRAIN_S
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-check: &check
  interval: 30s
  timeout: 15s
  retries: 3
  start_period: 30s

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: ballscrew
      POSTGRES_DB: ballscrew
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    shm_size: 256m
    restart: unless-stopped
    logging: *logging
    healthcheck:
      # Over TCP: while it sets up a new volume, the image runs a server on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, ballscrew]
      interval: 5s
      retries: 20

  # It holds only wake-up calls and rate counts, so it keeps nothing on disk.
  redis:
    image: redis:7
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    restart: unless-stopped
    logging: *logging
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s
      retries: 20

  migrate:
    <<: *ballscrew
    command: [ballscrew, migrate]
    depends_on:
      postgres: {condition: service_healthy}

  api:
    <<: *process
    command: [ballscrew, api, --host, 0.0.0.0, --port, "8000"]
    ports: ["${HTTP_ADDRESS:-127.0.0.1}:${HTTP_PORT:-8000}:8000"]
    healthcheck:
      <<: *check
      test:
        - CMD
        - python
        - -c
        - import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/readyz')

  worker-interactive:
    <<: *process
    command: [ballscrew, worker, --queue, interactive]
    healthcheck:
      <<: *check
      test: [CMD, ballscrew, health, interactive]

  worker-bulk:
    <<: *process
    command: [ballscrew, worker, --queue, bulk]
    healthcheck:
      <<: *check
      test: [CMD, ballscrew, health, bulk]

  scheduler:
    <<: *process
    command: [ballscrew, scheduler]
    healthcheck:
      <<: *check
      test: [CMD, ballscrew, health, scheduler]

volumes:
  database:
