# Anchorpick on PostgreSQL: POSTGRES_PASSWORD=... docker compose up --build
services:
  anchorpick:
    build: .
    command: ["serve", "--host", "0.0.0.0", "--workers", "2"]
    environment:
      ANCHORPICK_DATABASE_URL: postgresql://anchorpick@database/anchorpick
      # Apart from the URL, where it would have to be percent-encoded.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
      ANCHORPICK_API_KEY: ${ANCHORPICK_API_KEY:-}
      ANCHORPICK_PROTECT_READS: ${ANCHORPICK_PROTECT_READS:-}
      ANCHORPICK_CORS_ORIGINS: ${ANCHORPICK_CORS_ORIGINS:-}
    ports:
      # This machine alone. Write "8000:8000" to serve the network.
      - "127.0.0.1:8000:8000"
    depends_on:
      database:
        condition: service_healthy
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 35s
    restart: unless-stopped

  database:
    image: postgres:15
    environment:
      POSTGRES_USER: anchorpick
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image keeps shut until it has made the database.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "anchorpick"]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
