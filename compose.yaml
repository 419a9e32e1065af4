# docs/operator.md explains this file. Its settings are RQ_* variables, from the shell or from .env.
name: repoquest

x-sidecar: &sidecar
  build:
    context: .
    dockerfile: compose/Dockerfile
  environment:
    RQ_FORGEJO_URL: ${RQ_FORGEJO_URL:-http://localhost:${RQ_PORT:-8085}}
    RQ_PUBLIC_URL: ${RQ_PUBLIC_URL:-http://localhost:${RQ_SIDECAR_PORT:-8086}}
    RQ_FORGEJO_INTERNAL_URL: http://forgejo:3000
    RQ_INTERNAL_URL: http://sidecar:8086
    # The Dockerfile says where the containers listen. Set here, podman-compose would publish it.
    RQ_SSH_PORT: ${RQ_SSH_PORT:-2222}
    RQ_RUNNERS: ${RQ_RUNNERS:-1}
    RQ_METRICS_TOKEN: ${RQ_METRICS_TOKEN:-}
    RQ_GRADER_TOKEN: ${RQ_GRADER_TOKEN:-}
    RQ_DATABASE_URL: ${RQ_DATABASE_URL:-}
    RQ_DATA: /data
    FORGEJO_HOME: /var/lib/gitea
    RUNNER_HOME: /runner
    HANDOVER: /handover

services:
  # Writes Forgejo's and the runner's configuration, with generated secrets, and exits.
  configure:
    <<: *sidecar
    command: ["sh", "/opt/repo-quest/entry/configure.sh"]
    volumes:
      - data:/data
      - forgejo:/var/lib/gitea
      - runner:/runner
      - handover:/handover

  forgejo:
    image: codeberg.org/forgejo/forgejo:15-rootless
    command: ["sh", "/entry/forgejo.sh"]
    environment:
      HANDOVER: /handover
    depends_on:
      configure:
        condition: service_completed_successfully
    ports:
      - "${RQ_BIND:-127.0.0.1}:${RQ_PORT:-8085}:3000"
      - "${RQ_BIND:-127.0.0.1}:${RQ_SSH_PORT:-2222}:${RQ_SSH_PORT:-2222}"
    volumes:
      - forgejo:/var/lib/gitea
      - handover:/handover
      - ./compose/entry:/entry:ro,z
    networks: [default, jobs]
    healthcheck:
      test: ["CMD", "curl", "--fail", "--silent", "http://127.0.0.1:3000/api/healthz"]
      interval: 5s
      retries: 30
    restart: unless-stopped

  sidecar:
    <<: *sidecar
    command: ["sh", "/opt/repo-quest/entry/sidecar.sh"]
    depends_on:
      forgejo:
        condition: service_healthy
    ports:
      - "${RQ_BIND:-127.0.0.1}:${RQ_SIDECAR_PORT:-8086}:8086"
    volumes:
      - data:/data
      - handover:/handover:ro
    healthcheck:
      test: ["CMD", "curl", "--fail", "--silent", "http://127.0.0.1:8086/healthz"]
      interval: 5s
      retries: 30
    restart: unless-stopped

  # With "--profile postgres". The sidecar uses it once RQ_DATABASE_URL names it.
  postgres:
    image: docker.io/library/postgres:17
    profiles: [postgres]
    environment:
      POSTGRES_USER: repoquest
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--username", "repoquest"]
      interval: 5s
    restart: unless-stopped

  # Anyone who can push can run containers through this socket. RQ_RUNNERS=0 turns the runner off.
  runner:
    image: data.forgejo.org/forgejo/runner:12
    command: ["forgejo-runner", "daemon", "--config", "/runner/runner.yml"]
    user: "0:0"
    security_opt: ["label=disable"]
    environment:
      DOCKER_HOST: unix:///var/run/docker.sock
    depends_on:
      forgejo:
        condition: service_healthy
    volumes:
      - runner:/runner:ro
      - ${RQ_DOCKER_HOST:-/var/run/docker.sock}:/var/run/docker.sock
    networks: [jobs]
    deploy:
      replicas: ${RQ_RUNNERS:-1}
    healthcheck:
      test: ["CMD", "test", "-S", "/var/run/docker.sock"]
      interval: 30s
    restart: unless-stopped

networks:
  default: {}
  jobs:
    name: repoquest-jobs

volumes:
  data: {}
  forgejo: {}
  runner: {}
  handover: {}
  postgres: {}
