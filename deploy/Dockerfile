FROM python:3.11-slim AS build
RUN python -m venv /opt/ballscrew
WORKDIR /source
COPY requirements/run.txt requirements/
RUN /opt/ballscrew/bin/pip install --no-cache-dir --require-hashes -r requirements/run.txt
COPY pyproject.toml README.md ./
COPY services services
COPY workers workers
RUN /opt/ballscrew/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
RUN useradd --uid 10001 --no-create-home ballscrew
COPY --from=build /opt/ballscrew /opt/ballscrew
# One thread of linear algebra: throughput comes from more processes.
ENV PATH=/opt/ballscrew/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /tmp
EXPOSE 8000
CMD ["ballscrew", "api", "--host", "0.0.0.0", "--port", "8000"]
