# Any Debian image whose python3 is 3.11 or later and has venv.
ARG BASE=python:3.11-slim-bookworm

# hadolint ignore=DL3006
FROM ${BASE} AS build
ARG EXTRAS=ifc,postgres
# pip reads these two, for a build with no network.
ARG PIP_NO_INDEX
ARG PIP_FIND_LINKS
WORKDIR /source
COPY . .
RUN python3 -m venv /opt/anchorpick \
    && /opt/anchorpick/bin/pip install --no-cache-dir --constraint constraints.txt ".[${EXTRAS}]"

# hadolint ignore=DL3006
FROM ${BASE}
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data --shell /usr/sbin/nologin anchorpick \
    && install --directory --owner anchorpick --group anchorpick /data
COPY --from=build /opt/anchorpick /opt/anchorpick
ENV PATH=/opt/anchorpick/bin:/usr/local/bin:/usr/bin:/bin \
    ANCHORPICK_DATABASE_URL=sqlite:////data/anchorpick.db
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["anchorpick"]
CMD ["serve", "--host", "0.0.0.0"]
