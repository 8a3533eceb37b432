FROM python:3.11-slim-bookworm
ENV PYTHONUNBUFFERED=1 DATA_DIR=/data NUMBA_CACHE_DIR=/home/portal/kernel
COPY . /source
RUN apt-get update && apt-get install -y --no-install-recommends postgresql-client fonts-noto-cjk libgl1 libexpat1 && rm -r /var/lib/apt/lists \
    && pip install --no-cache-dir -c /source/constraints.txt "/source[s3,cad,ocr]" \
    && rm -r /source \
    && useradd --create-home portal \
    && install -d -o portal -m 700 /data
USER portal
WORKDIR /data
RUN python -m criteria.geometry.warm_up
EXPOSE 8000
CMD ["gunicorn", "stability_portal.wsgi", "--bind=0.0.0.0:8000", "--workers=8", "--timeout=120"]
