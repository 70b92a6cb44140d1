# Alert rules for Kerbside. Test a change with: promtool test rules alerts.test.yml
groups:
  - name: kerbside
    rules:
      - alert: KerbsideCabinetDown
        expr: kerbside_cabinet_up == 0 and on (instance, district) kerbside_broker_up == 1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "Cabinet {{ $labels.cabinet }} of {{ $labels.district }} is down"
          description: "kerbside status says whether it was stopped or lost. Check its power and its modem."

      - alert: KerbsideBrokerDown
        expr: kerbside_broker_up == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "The server cannot reach the broker of {{ $labels.district }}"
          description: "No bay is offered to drivers meanwhile. The cabinets go on pricing alone."

      - alert: KerbsideToolDown
        expr: up{job=~"kerbside-.*"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.job }} does not answer Prometheus"
          description: "Its own alerts cannot fire until it is back."

      - alert: KerbsideCabinetFault
        expr: kerbside_cabinet_faults{kind!="battery"} > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Cabinet {{ $labels.cabinet }} of {{ $labels.district }} has a fault of the kind {{ $labels.kind }}"
          description: "kerbside ask CABINET self-test names the part, and what to try."

      - alert: KerbsideBatteryLow
        expr: kerbside_cabinet_faults{kind="battery"} > 0
        for: 1h
        labels:
          severity: info
        annotations:
          summary: "A sensor at cabinet {{ $labels.cabinet }} of {{ $labels.district }} has a low battery"
          description: "kerbside ask CABINET sensors says which."

      - alert: KerbsideManyBaysUnknown
        expr: sum without (state) (kerbside_bays{state="unknown"}) / sum without (state) (kerbside_bays) > 0.2
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Over a fifth of the bays of {{ $labels.district }} are unknown"
          description: "Look for a cause that they share, such as a gateway or the mobile network."

      - alert: KerbsideDistrictFilesDiffer
        expr: kerbside_district_files > 1
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "The cabinets of {{ $labels.district }} charge by different files"
          description: "kerbside status says which. Publish the right file again."

      - alert: KerbsideCabinetsDisagree
        expr: max_over_time(kerbside_agreement_ratio[12h]) < 1
        for: 12h
        labels:
          severity: warning
        annotations:
          summary: "The cabinets of {{ $labels.district }} have not once all agreed in a day"
          description: "kerbside ask all peers shows who does not hear whom."

      - alert: KerbsideOutboxBacklog
        expr: kerbside_cabinet_outbox_events > 100
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "Events are waiting at cabinet {{ $labels.cabinet }} of {{ $labels.district }}"
          description: "It is connected, so check the limits and the access list of the broker."

      - alert: KerbsideEventsLost
        # The second part is for a loss that is there when the series begins, as after an outage.
        expr: >-
          increase(kerbside_cabinet_events_lost_total[1h]) > 0
          or (kerbside_cabinet_events_lost_total > 0 unless kerbside_cabinet_events_lost_total offset 1h)
        labels:
          severity: critical
        annotations:
          summary: "Cabinet {{ $labels.cabinet }} of {{ $labels.district }} has dropped events from a full outbox"
          description: "Mend its link or its disk."

      - alert: KerbsideUpgradeFailed
        expr: kerbside_cabinet_upgrade_failed == 1
        labels:
          severity: warning
        annotations:
          summary: "An upgrade has failed at cabinet {{ $labels.cabinet }} of {{ $labels.district }}"
          description: "kerbside status gives the reason."

      - alert: KerbsideCabinetCertificateExpiring
        expr: kerbside_cabinet_certificate_expiry_timestamp_seconds - time() < 60 * 86400
        labels:
          severity: warning
        annotations:
          summary: "A certificate that cabinet {{ $labels.cabinet }} of {{ $labels.district }} needs expires within 60 days"
          description: "kerbside ask CABINET self-test says which. Renew it with kerbside provision."

      - alert: KerbsideToolCertificateExpiring
        expr: kerbside_certificate_expiry_timestamp_seconds - time() < 14 * 86400
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.file }} expires within 14 days, or cannot be read"
          description: "Renew it. No restart is needed."

      - alert: KerbsideCollectorDisconnected
        expr: kerbside_collector_broker_up == 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "The collector cannot reach its broker"
          description: "It fetches what it has missed once it is back."

      - alert: KerbsideCollectorBehind
        expr: kerbside_collector_lag_seconds > 600 and time() - kerbside_collector_last_event_timestamp_seconds < 300
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Events of {{ $labels.district }} are stored over ten minutes late"
          description: "Check the disk of the collector, and the clocks of the cabinets."

      - alert: KerbsideCollectorGaps
        expr: kerbside_collector_lacking_events > 0
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "The collector lacks events of cabinet {{ $labels.cabinet }} of {{ $labels.district }}"
          description: "kerbside collect --report says what is in the way."

      - alert: KerbsideStaysGone
        # The second part is for a loss that is there when the series begins, as after an outage.
        expr: >-
          delta(kerbside_collector_lost_spans[1h]) > 0
          or (kerbside_collector_lost_spans > 0 unless kerbside_collector_lost_spans offset 1h)
        labels:
          severity: critical
        annotations:
          summary: "Some events of cabinet {{ $labels.cabinet }} of {{ $labels.district }} are gone for good"
          description: "kerbside collect --report gives their times."
