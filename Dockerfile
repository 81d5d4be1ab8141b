FROM python:3.11-slim AS build
RUN python -m venv /opt/pvweb
COPY . /source
RUN /opt/pvweb/bin/pip install --no-cache-dir /source

FROM python:3.11-slim
COPY --from=build /opt/pvweb /opt/pvweb
RUN useradd --uid 10001 --create-home pvweb
ENV PATH=/opt/pvweb/bin:$PATH PYTHONUNBUFFERED=1 PVWEB_DATA_DIR=/home/pvweb/data
USER 10001
WORKDIR /home/pvweb
EXPOSE 8000
CMD ["pvweb", "web", "--host", "0.0.0.0", "--port", "8000"]
