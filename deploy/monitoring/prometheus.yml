# A Prometheus for one server and one collector. Copy these parts into your own, or run it as it is from this folder.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: kerbside-serve
    static_configs:
      - targets: ["127.0.0.1:8081"]
  - job_name: kerbside-collect
    static_configs:
      - targets: ["127.0.0.1:8082"]
