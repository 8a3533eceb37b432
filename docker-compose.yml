# Needs SECRET_KEY and POSTGRES_PASSWORD, from the shell or a .env file. docs/running.md has the rest.
x-portal: &portal
  build: .
  restart: unless-stopped
  mem_limit: ${MEMORY_LIMIT:-6g}
  environment:
    DATABASE_URL: postgres://portal@postgres:5432/portal
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    REDIS_URL: redis://redis:6379/0
    SECRET_KEY: ${SECRET_KEY:?Set SECRET_KEY to a long random string}
    PORTAL_URL: ${PORTAL_URL:-http://127.0.0.1:8000}
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
    SOCIETY_NAME: ${SOCIETY_NAME:-}
    SOCIETY_ADDRESS: ${SOCIETY_ADDRESS:-}
    SOCIETY_LOGO: ${SOCIETY_LOGO:-}
    TIME_ZONE: ${TIME_ZONE:-}
    QUEUE_NAME: ${QUEUE_NAME:-checks}
    LOG_FORMAT: json
    LOG_LEVEL: INFO
  env_file:
    - path: .env  # any other setting
      required: false
  volumes:
    - files:/data
    - ${SOCIETY_DIR:-./society}:/society:ro  # the signing key and the logo
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *portal
    restart: "no"
    command: [stability-portal, manage, migrate, --no-input]
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *portal
    # Processes, not threads: two pages in one process wait for each other while a core may be idle.
    command: [gunicorn, stability_portal.wsgi, "--bind=0.0.0.0:8000", --workers=8, --timeout=120]
    ports:
      - "127.0.0.1:8000:8000"
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/health/')"]
      interval: 15s
      start_period: 30s

  worker:
    <<: *portal
    command: [celery, -A, stability_portal.celery, worker, --concurrency=2, --hostname=quick@%h]
    healthcheck: &ping
      test: [CMD, sh, -c, "celery -A stability_portal.celery inspect ping --timeout=5 -d quick@$$(hostname)"]
      interval: 60s
      timeout: 30s
      start_period: 30s

  beat:
    <<: *portal
    command: [celery, -A, stability_portal.celery, beat]

  long-worker:
    <<: *portal
    command: [celery, -A, stability_portal.celery, worker, "--queues=${QUEUE_NAME:-checks}-long", --concurrency=2, --hostname=long@%h]
    healthcheck:
      <<: *ping
      test: [CMD, sh, -c, "celery -A stability_portal.celery inspect ping --timeout=5 -d long@$$(hostname)"]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: portal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=portal]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
  files:
