# See docs/deploy.md. Secrets come from the environment or from .env, and have no defaults.
name: pvweb

x-pvweb: &pvweb
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    setup: {condition: service_completed_successfully}
    redis: {condition: service_healthy}
  environment:
    DATABASE_URL: postgres://pvweb@postgres:5432/pvweb
    PGPASSWORD: "${POSTGRES_PASSWORD:?see .env.example}"
    REDIS_URL: "redis://:${REDIS_PASSWORD:?see .env.example}@redis:6379/0"
    PVWEB_SECRET_KEY: "${PVWEB_SECRET_KEY:?see .env.example}"
    PVWEB_HTTPS: "${PVWEB_HTTPS:-true}"
    # These are passed on where they are set.
    PVWEB_HOSTS:
    PVWEB_SIGNUP:
    PVWEB_PROXIES:
    PVWEB_EMAIL_URL:
    PVWEB_EMAIL_FROM:
    PVWEB_PVGIS_URL:
    PVWEB_API_RATE:
    PVWEB_MAX_QUEUED_RUNS:
    PVWEB_RUN_TIME_LIMIT_S:
    PVWEB_LOG_LEVEL:

services:
  setup:
    <<: *pvweb
    command: [pvweb, setup]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *pvweb
    command: [pvweb, web, --host, 0.0.0.0, --port, "8000", --processes, "${PVWEB_WEB_PROCESSES:-1}"]
    ports: ["127.0.0.1:${PVWEB_PORT:-8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 8s
      start_period: 60s

  worker:
    <<: *pvweb
    command: [pvweb, worker]
    deploy:
      replicas: ${PVWEB_WORKERS:-2}
    healthcheck:
      test: [CMD-SHELL, 'find "$$PVWEB_DATA_DIR/worker-alive" -newermt "-30 seconds" | grep -q .']
      interval: 10s
      timeout: 5s
      start_period: 60s

  postgres:
    image: postgres:15
    user: postgres
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: pvweb
      POSTGRES_DB: pvweb
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?see .env.example}"
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: while the image makes a new cluster, it answers on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, pvweb]
      interval: 5s
      timeout: 5s
      start_period: 60s

  redis:
    image: redis:7
    user: redis
    restart: unless-stopped
    command: [redis-server, --requirepass, "${REDIS_PASSWORD:?see .env.example}"]
    environment:
      REDISCLI_AUTH: "${REDIS_PASSWORD:?see .env.example}"
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s
      timeout: 5s

volumes:
  postgres:
  redis:
