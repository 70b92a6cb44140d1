# Each rule is quiet until just before its time, and then fires for just one series.
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_up{district="town",cabinet="c1"}'
        values: 1 0 1 1 0x5
      - series: 'kerbside_cabinet_up{district="town",cabinet="c2"}'
        values: 1x9
      - series: 'kerbside_broker_up{district="town"}'
        values: 1x9
      - series: 'kerbside_cabinet_up{district="port",cabinet="c1"}'
        values: 0x9
      - series: 'kerbside_broker_up{district="port"}'
        values: 0x9
    alert_rule_test:
      - { alertname: KerbsideCabinetDown, eval_time: 5m, exp_alerts: [] }
      - alertname: KerbsideCabinetDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical, district: town, cabinet: c1 }
            exp_annotations:
              summary: "Cabinet c1 of town is down"
              description: "kerbside status says whether it was stopped or lost. Check its power and its modem."

  - interval: 1m
    input_series:
      - series: 'kerbside_broker_up{district="town"}'
        values: 1 0 1 0x5
    alert_rule_test:
      - { alertname: KerbsideBrokerDown, eval_time: 4m, exp_alerts: [] }
      - alertname: KerbsideBrokerDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: critical, district: town }
            exp_annotations:
              summary: "The server cannot reach the broker of town"
              description: "No bay is offered to drivers meanwhile. The cabinets go on pricing alone."

  - interval: 1m
    input_series:
      - series: 'up{job="kerbside-serve"}'
        values: 1 0x5
      - series: 'up{job="other"}'
        values: 0x6
    alert_rule_test:
      - { alertname: KerbsideToolDown, eval_time: 2m, exp_alerts: [] }
      - alertname: KerbsideToolDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, job: kerbside-serve }
            exp_annotations:
              summary: "kerbside-serve does not answer Prometheus"
              description: "Its own alerts cannot fire until it is back."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_faults{district="town",cabinet="c1",kind="disk"}'
        values: 1x20
      - series: 'kerbside_cabinet_faults{district="town",cabinet="c1",kind="battery"}'
        values: 1x20
    alert_rule_test:
      - { alertname: KerbsideCabinetFault, eval_time: 14m, exp_alerts: [] }
      - alertname: KerbsideCabinetFault
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, district: town, cabinet: c1, kind: disk }
            exp_annotations:
              summary: "Cabinet c1 of town has a fault of the kind disk"
              description: "kerbside ask CABINET self-test names the part, and what to try."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_faults{district="town",cabinet="c1",kind="battery"}'
        values: 2x70
      - series: 'kerbside_cabinet_faults{district="town",cabinet="c1",kind="disk"}'
        values: 1x70
    alert_rule_test:
      - { alertname: KerbsideBatteryLow, eval_time: 59m, exp_alerts: [] }
      - alertname: KerbsideBatteryLow
        eval_time: 60m
        exp_alerts:
          - exp_labels: { severity: info, district: town, cabinet: c1, kind: battery }
            exp_annotations:
              summary: "A sensor at cabinet c1 of town has a low battery"
              description: "kerbside ask CABINET sensors says which."

  - interval: 1m
    input_series:
      - series: 'kerbside_bays{district="town",state="unknown"}'
        values: 20x9 21x20
      - series: 'kerbside_bays{district="town",state="free"}'
        values: 80x9 79x20
    alert_rule_test:
      - { alertname: KerbsideManyBaysUnknown, eval_time: 24m, exp_alerts: [] }
      - alertname: KerbsideManyBaysUnknown
        eval_time: 25m
        exp_alerts:
          - exp_labels: { severity: warning, district: town }
            exp_annotations:
              summary: "Over a fifth of the bays of town are unknown"
              description: "Look for a cause that they share, such as a gateway or the mobile network."

  - interval: 1m
    input_series:
      - series: 'kerbside_district_files{district="town"}'
        values: 1x4 2x40
    alert_rule_test:
      - { alertname: KerbsideDistrictFilesDiffer, eval_time: 34m, exp_alerts: [] }
      - alertname: KerbsideDistrictFilesDiffer
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning, district: town }
            exp_annotations:
              summary: "The cabinets of town charge by different files"
              description: "kerbside status says which. Publish the right file again."

  - interval: 1m
    input_series:
      - series: 'kerbside_agreement_ratio{district="town"}'
        values: 0.9x800
      - series: 'kerbside_agreement_ratio{district="port"}'
        values: 0.1x300 1 0.1x500
    alert_rule_test:
      - { alertname: KerbsideCabinetsDisagree, eval_time: 11h59m, exp_alerts: [] }
      - alertname: KerbsideCabinetsDisagree
        eval_time: 12h
        exp_alerts:
          - exp_labels: { severity: warning, district: town }
            exp_annotations:
              summary: "The cabinets of town have not once all agreed in a day"
              description: "kerbside ask all peers shows who does not hear whom."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_outbox_events{district="town",cabinet="c1"}'
        values: 100x4 101x40
    alert_rule_test:
      - { alertname: KerbsideOutboxBacklog, eval_time: 34m, exp_alerts: [] }
      - alertname: KerbsideOutboxBacklog
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning, district: town, cabinet: c1 }
            exp_annotations:
              summary: "Events are waiting at cabinet c1 of town"
              description: "It is connected, so check the limits and the access list of the broker."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_events_lost_total{district="town",cabinet="c1"}'
        values: 5x69 8x9
    alert_rule_test:
      - { alertname: KerbsideEventsLost, eval_time: 69m, exp_alerts: [] }
      - alertname: KerbsideEventsLost
        eval_time: 70m
        exp_alerts:
          - exp_labels: { severity: critical, district: town, cabinet: c1 }
            exp_annotations:
              summary: "Cabinet c1 of town has dropped events from a full outbox"
              description: "Mend its link or its disk."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_upgrade_failed{district="town",cabinet="c1"}'
        values: 0 0 1 1
    alert_rule_test:
      - { alertname: KerbsideUpgradeFailed, eval_time: 1m, exp_alerts: [] }
      - alertname: KerbsideUpgradeFailed
        eval_time: 2m
        exp_alerts:
          - exp_labels: { severity: warning, district: town, cabinet: c1 }
            exp_annotations:
              summary: "An upgrade has failed at cabinet c1 of town"
              description: "kerbside status gives the reason."

  - interval: 1m
    input_series:
      - series: 'kerbside_cabinet_certificate_expiry_timestamp_seconds{district="town",cabinet="c1"}'
        values: 5184300x9
    alert_rule_test:
      - { alertname: KerbsideCabinetCertificateExpiring, eval_time: 5m, exp_alerts: [] }
      - alertname: KerbsideCabinetCertificateExpiring
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, district: town, cabinet: c1 }
            exp_annotations:
              summary: "A certificate that cabinet c1 of town needs expires within 60 days"
              description: "kerbside ask CABINET self-test says which. Renew it with kerbside provision."

  - interval: 1m
    input_series:
      - series: 'kerbside_certificate_expiry_timestamp_seconds{file="site.crt"}'
        values: 1209900x9
    alert_rule_test:
      - { alertname: KerbsideToolCertificateExpiring, eval_time: 5m, exp_alerts: [] }
      - alertname: KerbsideToolCertificateExpiring
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, file: site.crt }
            exp_annotations:
              summary: "site.crt expires within 14 days, or cannot be read"
              description: "Renew it. No restart is needed."

  - interval: 1m
    input_series:
      - series: 'kerbside_collector_broker_up'
        values: 1 0x15
    alert_rule_test:
      - { alertname: KerbsideCollectorDisconnected, eval_time: 10m, exp_alerts: [] }
      - alertname: KerbsideCollectorDisconnected
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "The collector cannot reach its broker"
              description: "It fetches what it has missed once it is back."

  - interval: 1m
    input_series:
      - series: 'kerbside_collector_lag_seconds{district="town"}'
        values: 900x20
      - series: 'kerbside_collector_last_event_timestamp_seconds{district="town"}'
        values: 0+60x20
      - series: 'kerbside_collector_lag_seconds{district="port"}'
        values: 900x20
      - series: 'kerbside_collector_last_event_timestamp_seconds{district="port"}'
        values: 0x20
    alert_rule_test:
      - { alertname: KerbsideCollectorBehind, eval_time: 14m, exp_alerts: [] }
      - alertname: KerbsideCollectorBehind
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, district: town }
            exp_annotations:
              summary: "Events of town are stored over ten minutes late"
              description: "Check the disk of the collector, and the clocks of the cabinets."

  - interval: 1m
    input_series:
      - series: 'kerbside_collector_lacking_events{district="town",cabinet="c1"}'
        values: 4 0 4x40
    alert_rule_test:
      - { alertname: KerbsideCollectorGaps, eval_time: 31m, exp_alerts: [] }
      - alertname: KerbsideCollectorGaps
        eval_time: 32m
        exp_alerts:
          - exp_labels: { severity: warning, district: town, cabinet: c1 }
            exp_annotations:
              summary: "The collector lacks events of cabinet c1 of town"
              description: "kerbside collect --report says what is in the way."

  - interval: 1m
    input_series:
      - series: 'kerbside_collector_lost_spans{district="town",cabinet="c1"}'
        values: _x70 2x9
    alert_rule_test:
      - { alertname: KerbsideStaysGone, eval_time: 69m, exp_alerts: [] }
      - alertname: KerbsideStaysGone
        eval_time: 70m
        exp_alerts:
          - exp_labels: { severity: critical, district: town, cabinet: c1 }
            exp_annotations:
              summary: "Some events of cabinet c1 of town are gone for good"
              description: "kerbside collect --report gives their times."
