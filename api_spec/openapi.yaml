info:
  description: 'Selects and rates ball screws across makers. Units are in the field names. Requests are strict:
    an unknown field is refused. Responses may gain fields and enum values, which clients must tolerate.'
  title: Ballscrew
  version: 1.1.0
paths:
  /v1/selections:
    post:
      operationId: create_selection
      summary: Select screws for an axis
      x-scope: jobs
      security:
      - key: []
      description: The job succeeds even when no screw passes; its result then says what stands in the way.
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SelectionRequest'
            examples:
              router_axis:
                value:
                  reference: Router X axis
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  limit: 3
              press:
                value:
                  application:
                    axis:
                      stroke_mm: 200
                    spectrum:
                    - force_n: 12000
                      speed_mm_s: 10
                      time_percent: 20
                    - force_n: -500
                      speed_mm_s: 100
                      time_percent: 30
                    - force_n: 0
                      speed_mm_s: 0
                      time_percent: 50
                  filter:
                    leads_mm:
                    - 10
                  rank_by: size
                  limit: 3
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/selections/preview:
    post:
      operationId: preview_selection
      summary: Select at once, storing nothing
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      parameters:
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SelectionPreviewRequest'
            examples:
              router_axis:
                value:
                  reference: Router X axis
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  limit: 3
              press:
                value:
                  application:
                    axis:
                      stroke_mm: 200
                    spectrum:
                    - force_n: 12000
                      speed_mm_s: 10
                      time_percent: 20
                    - force_n: -500
                      speed_mm_s: 100
                      time_percent: 30
                    - force_n: 0
                      speed_mm_s: 0
                      time_percent: 50
                  filter:
                    leads_mm:
                    - 10
                  rank_by: size
                  limit: 3
      responses:
        '200':
          description: In full, or the summary if `detail` asks for it.
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Selection'
                - $ref: '#/components/schemas/SelectionSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/selections/passing:
    post:
      operationId: list_passing_screws
      summary: List every screw that passes a selection, storing nothing
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: '`limit`, `max_per_maker` and `detail` have no effect here.'
      parameters:
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SelectionPreviewRequest'
            examples:
              router_axis:
                value:
                  reference: Router X axis
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  limit: 3
              press:
                value:
                  application:
                    axis:
                      stroke_mm: 200
                    spectrum:
                    - force_n: 12000
                      speed_mm_s: 10
                      time_percent: 20
                    - force_n: -500
                      speed_mm_s: 100
                      time_percent: 30
                    - force_n: 0
                      speed_mm_s: 0
                      time_percent: 50
                  filter:
                    leads_mm:
                    - 10
                  rank_by: size
                  limit: 3
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PassingScrews'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/ratings:
    post:
      operationId: create_rating
      summary: Rate one screw for an axis
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RatingRequest'
            examples:
              catalogue_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: nbs:VFU2510
              ordering_code:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: WTF2040-2 ZZ +1200L C7 T
                  method: maker
              custom_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  custom_part:
                    name: 25 x 10 from stock
                    nominal_diameter_mm: 25
                    lead_mm: 10
                    root_diameter_mm: 20.5
                    dynamic_load_n: 19000
                    static_load_n: 38000
                    axial_play_mm: 0.05
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/ratings/preview:
    post:
      operationId: preview_rating
      summary: Rate at once, storing nothing
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      parameters:
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RatingPreviewRequest'
            examples:
              catalogue_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: nbs:VFU2510
              ordering_code:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: WTF2040-2 ZZ +1200L C7 T
                  method: maker
              custom_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  custom_part:
                    name: 25 x 10 from stock
                    nominal_diameter_mm: 25
                    lead_mm: 10
                    root_diameter_mm: 20.5
                    dynamic_load_n: 19000
                    static_load_n: 38000
                    axial_play_mm: 0.05
      responses:
        '200':
          description: In full, or the summary if `detail` asks for it.
          content:
            application/json:
              schema:
                anyOf:
                - $ref: '#/components/schemas/Rating'
                - $ref: '#/components/schemas/RatingSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/inspections:
    post:
      operationId: create_inspection
      summary: Judge measured travel errors against an accuracy grade
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InspectionRequest'
            examples:
              travel_errors:
                value:
                  points:
                  - position_mm: 0
                    error_um: 0
                  - position_mm: 50
                    error_um: -2
                  - position_mm: 100
                    error_um: 1
                  - position_mm: 150
                    error_um: -4
                  - position_mm: 200
                    error_um: -5
                  - position_mm: 250
                    error_um: -7
                  - position_mm: 300
                    error_um: -11
                  - position_mm: 350
                    error_um: -15
                  - position_mm: 400
                    error_um: -17
                  - position_mm: 450
                    error_um: -19
                  - position_mm: 500
                    error_um: -16
                  target_um: -9
                  line: end-points
                  maker: THK
                  grade: C3
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/methods:
    get:
      operationId: list_methods
      summary: List the methods, with each rule's formula and source
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      parameters:
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Methods'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - calculations
  /v1/reratings:
    post:
      operationId: create_rerating
      summary: Rate the screws of stored jobs, or installed axes, again
      x-scope: jobs
      security:
      - key: []
      description: 'Each keeps its variant, preload, length and options. Stored jobs are never altered, and a what-if
        never

        changes an axis.'
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReratingRequest'
            examples:
              on_the_active_editions:
                value:
                  source:
                    tags:
                    - fleet
              a_fifth_more_mass:
                value:
                  source:
                    tags:
                    - fleet
                  scale:
                    moving_mass_kg: 1.2
              the_installed_base:
                value:
                  source:
                    axes:
                      customer: Example Joinery
              a_longer_life:
                value:
                  source:
                    parts:
                    - nbs:VFU2510
                    created_after: '2026-01-01T00:00:00Z'
                  patch:
                    application:
                      requirements:
                        life_h: 30000
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - reratings
  /v1/schedules:
    post:
      operationId: create_schedule
      summary: Make a schedule
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScheduleRequest'
            examples:
              weekly_and_on_activation:
                value:
                  name: Fleet watch
                  cron: 0 6 * * MON
                  time_zone: Europe/Warsaw
                  on_activation: true
                  rerating:
                    source:
                      tags:
                      - fleet
              new_risks_in_the_installed_base:
                value:
                  cron: '@daily'
                  on_activation: true
                  notify: on_risk
                  rerating:
                    source:
                      axes:
                        tag:
                        - contract
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
    get:
      operationId: list_schedules
      summary: List schedules, newest first
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SchedulePage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/schedules/{schedule_id}:
    get:
      operationId: get_schedule
      summary: Get a schedule
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
    patch:
      operationId: change_schedule
      summary: Change a schedule
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScheduleChange'
            examples:
              daily:
                value:
                  cron: 30 5 * * *
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
    delete:
      operationId: delete_schedule
      summary: Delete a schedule
      x-scope: jobs
      security:
      - key: []
      description: Its jobs stay, and one that is unfinished goes on.
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '204':
          description: It is deleted.
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/schedules/{schedule_id}/pause:
    post:
      operationId: pause_schedule
      summary: Pause a schedule
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/schedules/{schedule_id}/resume:
    post:
      operationId: resume_schedule
      summary: Resume a schedule
      x-scope: jobs
      security:
      - key: []
      description: An activation during the pause is made up for; due times are not.
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/schedules/{schedule_id}/run:
    post:
      operationId: run_schedule
      summary: Run a schedule now
      x-scope: jobs
      security:
      - key: []
      description: It may be paused. While its last run is unfinished, the answer is 409.
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/schedules/{schedule_id}/runs:
    get:
      operationId: list_schedule_runs
      summary: List a schedule's runs, newest first
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: schedule_id
        required: true
        schema:
          type: string
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RunPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - schedules
  /v1/axes:
    get:
      operationId: list_axes
      summary: List or download axes
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: id
        description: Any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 1000
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: customer
        description: In any letter case, as are `machine`, `site` and `tag`.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: machine
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: site
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: tag
        description: It has all of these.
        schema:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: part
        description: The present screw's part, by id, name or ordering code.
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: false
      - in: query
        name: risk
        description: Its gravest risk is any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 5
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        required: false
        explode: true
        style: form
      - in: query
        name: due_before
        description: Exclusive.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: discontinued
        description: Only those whose screw is no longer listed, or only the others.
        schema:
          type: boolean
        required: false
      - in: query
        name: q
        description: Words, each to be found in its id, machine, customer, site, tags, screw or own fields.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: retired
        description: The retired axes, in place of those at work.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: sort
        description: By `due_on`, those with no date come last.
        schema:
          type: string
          default: id
          enum:
          - id
          - due_on
        required: false
      - in: query
        name: replacements
        description: False leaves each `replacement` null, which is much quicker.
        schema:
          type: boolean
          default: true
        required: false
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: json
          enum:
          - json
          - csv
          - xlsx
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A page of axes, or all of them as a file.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxisPage'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/export:
    get:
      operationId: export_axes
      summary: Download axes
      x-scope: jobs
      security:
      - key: []
      description: The same file as the list gives, for generated clients, which read that route as JSON.
      parameters:
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: id
        description: Any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 1000
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: customer
        description: In any letter case, as are `machine`, `site` and `tag`.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: machine
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: site
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: tag
        description: It has all of these.
        schema:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: part
        description: The present screw's part, by id, name or ordering code.
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: false
      - in: query
        name: risk
        description: Its gravest risk is any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 5
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        required: false
        explode: true
        style: form
      - in: query
        name: due_before
        description: Exclusive.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: discontinued
        description: Only those whose screw is no longer listed, or only the others.
        schema:
          type: boolean
        required: false
      - in: query
        name: q
        description: Words, each to be found in its id, machine, customer, site, tags, screw or own fields.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: retired
        description: The retired axes, in place of those at work.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: sort
        description: By `due_on`, those with no date come last.
        schema:
          type: string
          default: id
          enum:
          - id
          - due_on
        required: false
      - in: query
        name: replacements
        description: False leaves each `replacement` null, which is much quicker.
        schema:
          type: boolean
          default: true
        required: false
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/summary:
    get:
      operationId: summarise_axes
      summary: Count axes by risk, and say what to stock
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: id
        description: Any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 1000
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: customer
        description: In any letter case, as are `machine`, `site` and `tag`.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: machine
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: site
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: tag
        description: It has all of these.
        schema:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: part
        description: The present screw's part, by id, name or ordering code.
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: false
      - in: query
        name: risk
        description: Its gravest risk is any of these.
        schema:
          type: array
          minItems: 1
          maxItems: 5
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        required: false
        explode: true
        style: form
      - in: query
        name: due_before
        description: Exclusive.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: discontinued
        description: Only those whose screw is no longer listed, or only the others.
        schema:
          type: boolean
        required: false
      - in: query
        name: q
        description: Words, each to be found in its id, machine, customer, site, tags, screw or own fields.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: quarters
        description: How many to plan for, the present one included.
        schema:
          type: integer
          default: 20
          minimum: 1
          maximum: 400
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FleetSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}:
    put:
      operationId: put_axis
      summary: Make or replace an axis
      x-scope: jobs
      security:
      - key: []
      description: It is rated at once. Its readings and earlier screws and duties stay. The same body again changes
        nothing.
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: If-None-Match
        description: '`*` makes the axis only if it does not exist; else the answer is 412.'
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AxisRequest'
            examples:
              router_axis:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: nbs:VFU2510
                  machine: Router 7
                  customer: Example Joinery
                  installed_on: '2022-03-01'
                  hours_per_year: 4000
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
    get:
      operationId: get_axis
      summary: Get an axis, with its state
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
    patch:
      operationId: patch_axis
      summary: Change an axis
      x-scope: jobs
      security:
      - key: []
      description: A changed `application` needs `effective_on` or `correction`.
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AxisChange'
            examples:
              moved:
                value:
                  site: Hall 2
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/readings:
    post:
      operationId: add_reading
      summary: Record a reading of the hour meter
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadingRequest'
            examples:
              at_a_service:
                value:
                  'on': '2025-06-02'
                  hours: 12400
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
    get:
      operationId: list_readings
      summary: List an axis's readings
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: order
        schema:
          type: string
          default: newest
          enum:
          - newest
          - oldest
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MeterReadingPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/readings/{on}:
    delete:
      operationId: withdraw_reading
      summary: Withdraw the reading of a day
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: path
        name: 'on'
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/screws/{on}:
    delete:
      operationId: withdraw_screw
      summary: Withdraw the new screw of a day
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: path
        name: 'on'
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/duties/{on}:
    delete:
      operationId: withdraw_duty
      summary: Withdraw the duty that began on a day
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: path
        name: 'on'
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/replace-screw:
    post:
      operationId: replace_screw
      summary: Record a new screw
      x-scope: jobs
      security:
      - key: []
      description: Wear starts again. Another for the same day corrects this one.
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewScrewRequest'
            examples:
              worn_out:
                value:
                  'on': '2025-09-15'
                  reason: Backlash
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/retire:
    post:
      operationId: retire_axis
      summary: Retire an axis
      x-scope: jobs
      security:
      - key: []
      description: It leaves lists and watches, and keeps its history.
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RetirementRequest'
            examples:
              sold:
                value:
                  reason: Sold
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/restore:
    post:
      operationId: restore_axis
      summary: Bring a retired axis back
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: header
        name: If-Match
        description: The `ETag` that you read. If the axis has changed since, the answer is 412.
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstalledAxis'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '412':
          $ref: '#/components/responses/Problem412'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/history:
    get:
      operationId: get_axis_history
      summary: List every change to an axis, and to its state
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: order
        schema:
          type: string
          default: newest
          enum:
          - newest
          - oldest
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/HistoryEntryPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/{axis_id}/wear:
    get:
      operationId: get_axis_wear
      summary: Get the wear of each of an axis's screws over time
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AxisWear'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axes
  /v1/axes/imports:
    post:
      operationId: import_axes
      summary: Add, update and retire axes and readings from a sheet
      x-scope: jobs
      security:
      - key: []
      description: 'CSV, XLSX, XLS or ODS, with one row for each axis. A bad row is refused and the others go on.
        An export of

        the list imports again unchanged.'
      parameters:
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: dry_run
        description: Tell what would change, and change nothing.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: date_order
        description: Of day, month and year, for dates such as 01/02/2024 that a column leaves open.
        schema:
          type: string
          enum:
          - dmy
          - mdy
          - ymd
        required: false
      - in: query
        name: keep
        description: Your own columns, to keep under `own`; `*` is every unknown one.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: defaults
        description: 'JSON: part of an axis. Each row is merged over it.'
        schema:
          type: string
          maxLength: 4000
        required: false
      - in: query
        name: reference
        description: Your own name for this request.
        schema:
          type: string
          maxLength: 500
        required: false
      - in: query
        name: tags
        description: To find the job by.
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: callback_url
        description: Gets a signed webhook when the job ends. The operator must have listed its host.
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - imports
  /v1/axes/{axis_id}/report:
    get:
      operationId: get_axis_report
      summary: Get an axis's report
      x-scope: jobs
      security:
      - key: []
      description: Its state, wear, duties, readings, replacement, checks and history, and what they rest on.
      parameters:
      - in: path
        name: axis_id
        required: true
        schema:
          type: string
      - in: query
        name: as_of
        description: The state on another day than today, by what is known today.
        schema:
          type: string
          format: date
        required: false
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: html
          enum:
          - html
          - pdf
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: The report.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/html:
              schema:
                type: string
            application/pdf:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - axis_reports
  /v1/batches:
    post:
      operationId: create_batch
      summary: Select and rate up to 1,000,000 axes
      x-scope: jobs
      security:
      - key: []
      description: 'As JSON, JSON Lines, CSV, XLSX, XLS or ODS, of up to 500 MB. A bad row gets its own error and
        the others

        go on. The job''s `request` describes the file under `upload`, in place of the items.'
      parameters:
      - in: query
        name: reference
        description: Your own name for this request.
        schema:
          type: string
          maxLength: 500
        required: false
      - in: query
        name: tags
        description: To find the job by.
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: catalogues
        description: 'Editions by name or id. Default: the active ones.'
        schema:
          type: array
          minItems: 1
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: callback_url
        description: Gets a signed webhook when the job ends. The operator must have listed its host.
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: method
        description: For the rows that name none.
        schema:
          type: string
          default: unified
          enum:
          - unified
          - maker
        required: false
      - in: query
        name: defaults
        description: 'JSON: part of a request. Each row is merged over it.'
        schema:
          type: string
          maxLength: 4000
        required: false
      - in: query
        name: price_list
        description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
        required: false
      - in: query
        name: keep
        description: Your own columns, to carry through; `*` is every unknown one.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            examples:
              routers:
                value:
                  reference: Routers
                  defaults:
                    application:
                      axis:
                        stroke_mm: 800
                        moving_mass_kg: 60
                      cycle:
                        speed_mm_s: 250
                        acceleration_time_s: 0.1
                        process_force_n: 300
                      requirements:
                        life_h: 10000
                        backlash_mm: 0.1
                      drive:
                        motor_speed_rpm: 3000
                  items:
                  - reference: X as built
                    part: nbs:VFU2510
                  - reference: X heavy
                    part: nbs:VFU2510
                    application:
                      axis:
                        moving_mass_kg: 90
                  - reference: Y to choose
                    application:
                      axis:
                        stroke_mm: 1200
          application/jsonl:
            schema:
              type: string
              format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - batches
  /v1/profiles:
    post:
      operationId: create_profile
      summary: Turn a trace or a G-code program into profiles
      x-scope: jobs
      security:
      - key: []
      description: 'A trace is CSV or a workbook of up to 5,000,000 samples, and a program has up to 2,000,000 blocks;
        either

        up to 1,000 MB. Each axis of the result has a `profile`, which a request takes as `application.profile`.

        The job''s progress is in per cent, and its `request` describes the file under `upload`.'
      parameters:
      - in: query
        name: reference
        description: Your own name for this request.
        schema:
          type: string
          maxLength: 500
        required: false
      - in: query
        name: tags
        description: To find the job by.
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            minLength: 1
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: catalogues
        description: 'Editions by name or id. Default: the active ones.'
        schema:
          type: array
          minItems: 1
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: callback_url
        description: Gets a signed webhook when the job ends. The operator must have listed its host.
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: sample_time_s
        description: 'Trace: the time between samples, where no column gives it. [s]'
        schema:
          type: number
          minimum: 1.0e-07
          maximum: 100000.0
          x-unit: s
        required: false
      - in: query
        name: smoothing_s
        description: 'Trace: the time over which the acceleration is smoothed; 0 is none. By default the least that
          the steps and the noise allow. [s]'
        schema:
          type: number
          minimum: 0.0
          maximum: 100.0
          x-unit: s
        required: false
      - in: query
        name: columns
        description: 'Trace: columns by header or number, as in `time=t [ms],Y.position=3,torque=none`.'
        schema:
          type: string
          maxLength: 2000
        required: false
      - in: query
        name: units
        description: 'Trace: of the columns that state none, as in `time=ms,position=in`.'
        schema:
          type: string
          maxLength: 400
        required: false
      - in: query
        name: breaks
        description: 'Trace: what to do at a long gap, a jump or a step back in time.'
        schema:
          type: string
          default: refuse
          enum:
          - refuse
          - skip
        required: false
      - in: query
        name: lead_mm
        description: 'Trace: Of the logged screw. For a torque, a current, or motion in turns. One value, or one
          for each axis, as in `X:5,Z:10`. [mm]'
        schema:
          type: string
          maxLength: 200
          x-unit: mm
        required: false
      - in: query
        name: gear_ratio
        description: 'Trace: Motor turns per screw turn. One value, or one for each axis, as in `X:5,Z:10`.'
        schema:
          type: string
          default: '1'
          maxLength: 200
        required: false
      - in: query
        name: counts_per_rev
        description: 'Trace: Per motor turn, for motion in counts. One value, or one for each axis, as in `X:5,Z:10`.
          [1/rev]'
        schema:
          type: string
          maxLength: 200
          x-unit: 1/rev
        required: false
      - in: query
        name: torque_constant_nm_a
        description: 'Trace: For a current, in the amperes that were logged. One value, or one for each axis, as
          in `X:5,Z:10`.'
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: motor_rated_torque_nm
        description: 'Trace: For a torque or a current in per cent. One value, or one for each axis, as in `X:5,Z:10`.
          [N·m]'
        schema:
          type: string
          maxLength: 200
          x-unit: N·m
        required: false
      - in: query
        name: moving_mass_kg
        description: 'Trace: That the logged motor moved. One value, or one for each axis, as in `X:5,Z:10`. [kg]'
        schema:
          type: string
          maxLength: 200
          x-unit: kg
        required: false
      - in: query
        name: rotating_inertia_kg_m2
        description: 'Trace: Of rotor, gear, coupling and screw, at the motor. One value, or one for each axis,
          as in `X:5,Z:10`. [kg·m²]'
        schema:
          type: string
          default: '0'
          maxLength: 200
          x-unit: kg·m²
        required: false
      - in: query
        name: incline_deg
        description: 'Trace: 90 is vertical. Higher positions are uphill. One value, or one for each axis, as in
          `X:5,Z:10`. [°]'
        schema:
          type: string
          default: '0'
          maxLength: 200
          x-unit: °
        required: false
      - in: query
        name: friction_coefficient
        description: 'Trace: Of the guides. One value, or one for each axis, as in `X:5,Z:10`.'
        schema:
          type: string
          default: '0.005'
          maxLength: 200
        required: false
      - in: query
        name: guide_resistance_n
        description: 'Trace: Of the guides'' seals and preload. One value, or one for each axis, as in `X:5,Z:10`.
          [N]'
        schema:
          type: string
          default: '0'
          maxLength: 200
          x-unit: N
        required: false
      - in: query
        name: counterbalance_n
        description: 'Trace: A constant force uphill. One value, or one for each axis, as in `X:5,Z:10`. [N]'
        schema:
          type: string
          default: '0'
          maxLength: 200
          x-unit: N
        required: false
      - in: query
        name: friction_torque_nm
        description: 'Trace: At the screw: the drag of preload, seals and bearings. One value, or one for each axis,
          as in `X:5,Z:10`. [N·m]'
        schema:
          type: string
          default: '0'
          maxLength: 200
          x-unit: N·m
        required: false
      - in: query
        name: screw_efficiency
        description: 'Trace: While the motor drives. One value, or one for each axis, as in `X:5,Z:10`.'
        schema:
          type: string
          default: '0.9'
          maxLength: 200
        required: false
      - in: query
        name: gear_efficiency
        description: 'Trace: Likewise, of the gear. One value, or one for each axis, as in `X:5,Z:10`.'
        schema:
          type: string
          default: '1'
          maxLength: 200
        required: false
      - in: query
        name: max_speed_mm_s
        description: 'G-code: the rapid speed, needed for each axis that makes a G0. One value, or one for each
          axis, as in `X:500,Z:200`. [mm/s]'
        schema:
          type: string
          maxLength: 200
          x-unit: mm/s
        required: false
      - in: query
        name: acceleration_mm_s2
        description: 'G-code: needed for each axis that moves. Trace: that of ramps which are too short for the
          samples. One value, or one for each axis, as in `X:500,Z:200`. [mm/s²]'
        schema:
          type: string
          maxLength: 200
          x-unit: mm/s²
        required: false
      - in: query
        name: cutting_force_n
        description: 'G-code: opposes each axis that moves in a feed move. One value, or one for each axis, as in
          `X:500,Z:200`. [N]'
        schema:
          type: string
          maxLength: 200
          x-unit: N
        required: false
      - in: query
        name: corner_tolerance_mm
        description: 'G-code: how far a corner may be rounded; 0 stops at each. Without it, the program''s G64 P
          counts. [mm]'
        schema:
          type: number
          default: 0.01
          minimum: 0.0
          maximum: 10.0
          x-unit: mm
        required: false
      - in: query
        name: dialect
        description: 'G-code: the controller. By default it is judged from the program.'
        schema:
          type: string
          enum:
          - fanuc
          - haas
          - linuxcnc
          - grbl
          - mach3
          - marlin
        required: false
      - in: query
        name: machine
        description: 'G-code: by default it is judged from the program.'
        schema:
          type: string
          enum:
          - mill
          - lathe
        required: false
      - in: query
        name: program_units
        description: 'G-code: the unit of lengths before any G20 or G21.'
        schema:
          type: string
          default: mm
          enum:
          - mm
          - inch
        required: false
      - in: query
        name: home_mm
        description: 'G-code: where G28 goes and G53 has its zero, in G54, as in `X:-300,Z:150`. [mm]'
        schema:
          type: string
          maxLength: 200
          x-unit: mm
        required: false
      - in: query
        name: work_offsets_mm
        description: 'G-code: other origins, from that of G54, as in `G55 X200 Y0; G56 X400`. [mm]'
        schema:
          type: string
          maxLength: 2000
          x-unit: mm
        required: false
      - in: query
        name: block_delete
        description: 'G-code: skip the blocks that begin with `/`.'
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: format
        description: By default it is judged from the file's content, name and type.
        schema:
          type: string
          enum:
          - trace
          - gcode
        required: false
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
          text/plain:
            schema:
              type: string
              format: binary
          text/x-gcode:
            schema:
              type: string
              format: binary
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - profiles
  /v1/jobs:
    get:
      operationId: list_jobs
      summary: List jobs
      x-scope: jobs
      security:
      - key: []
      description: Newest first, without their requests and results.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: kind
        description: 'Without it: selections, ratings, inspections, batches and re-ratings. `any` lists every kind.'
        schema:
          type: string
          enum:
          - selection
          - rating
          - inspection
          - batch
          - rerating
          - axes_import
          - profile
          - quote
          - any
        required: false
      - in: query
        name: status
        schema:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        required: false
      - in: query
        name: reference
        description: The whole reference.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: q
        description: A piece of the reference, in any case; or a job's id, or its first 8 or more characters.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: tag
        description: Given several times, all must be present.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            maxLength: 1000
        required: false
        explode: true
        style: form
      - in: query
        name: part
        description: The id of the part that was rated, or of a selection's first candidate.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: created_after
        description: Inclusive. A date alone means its start in UTC.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: created_before
        description: Exclusive.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: findings
        description: Adds `finding` to each selection, rating and inspection that has a result.
        schema:
          type: boolean
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobSummaryPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - jobs
  /v1/jobs/{job_id}:
    get:
      operationId: get_job
      summary: Get a job, with its result once it has one
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - jobs
  /v1/jobs/{job_id}/cancel:
    post:
      operationId: cancel_job
      summary: Cancel a job
      x-scope: jobs
      security:
      - key: []
      description: Cancelling it again changes nothing. A job that has succeeded or failed answers 409.
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - jobs
  /v1/jobs/{job_id}/rows:
    get:
      operationId: list_rows
      summary: List or download a job's rows
      x-scope: jobs
      security:
      - key: []
      description: 'In the order of the input, once the job has ended. One that was cancelled or failed has those
        that it had

        finished. A page of very large rows can be shorter than `limit`.'
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: verdict
        description: Any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - pass
            - unknown
            - fail
            - error
        required: false
        explode: true
        style: form
      - in: query
        name: change
        description: Any of these, in a re-rating.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - unchanged
            - changed
            - now_fails
            - now_passes
            - withdrawn
        required: false
        explode: true
        style: form
      - in: query
        name: action
        description: Any of these, in an import of axes.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - added
            - updated
            - retired
            - restored
            - unchanged
            - refused
        required: false
        explode: true
        style: form
      - in: query
        name: risk
        description: The axis's gravest is any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        required: false
        explode: true
        style: form
      - in: query
        name: gained
        description: The gravest that the axis gained is any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
        required: false
        explode: true
        style: form
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: json
          enum:
          - json
          - csv
          - xlsx
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A page of rows, or all of them as a file.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RowPage'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - rows
  /v1/jobs/{job_id}/rows/export:
    get:
      operationId: export_rows
      summary: Download a job's rows
      x-scope: jobs
      security:
      - key: []
      description: The same file as the list of rows gives, for generated clients, which read that route as JSON.
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: query
        name: verdict
        description: Any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - pass
            - unknown
            - fail
            - error
        required: false
        explode: true
        style: form
      - in: query
        name: change
        description: Any of these, in a re-rating.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - unchanged
            - changed
            - now_fails
            - now_passes
            - withdrawn
        required: false
        explode: true
        style: form
      - in: query
        name: action
        description: Any of these, in an import of axes.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - added
            - updated
            - retired
            - restored
            - unchanged
            - refused
        required: false
        explode: true
        style: form
      - in: query
        name: risk
        description: The axis's gravest is any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        required: false
        explode: true
        style: form
      - in: query
        name: gained
        description: The gravest that the axis gained is any of these.
        schema:
          type: array
          maxItems: 10
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
        required: false
        explode: true
        style: form
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - rows
  /v1/jobs/{job_id}/rows/{row}:
    get:
      operationId: get_row
      summary: Get one row with its full rating or selection
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: path
        name: row
        required: true
        schema:
          type: integer
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RowInFull'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - rows
  /v1/jobs/{job_id}/report:
    get:
      operationId: get_report
      summary: Get a job's report
      x-scope: jobs
      security:
      - key: []
      description: 'For a selection, a rating, an inspection or a quote; other kinds answer 404. A job that has
        not succeeded

        answers 409, and a purged one 410.'
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: query
        name: format
        description: Wins over the Accept header. `xlsx` is only for a quote.
        schema:
          type: string
          default: html
          enum:
          - html
          - pdf
          - xlsx
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: The report.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/html:
              schema:
                type: string
            application/pdf:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - reports
  /v1/drawings:
    post:
      operationId: create_drawing
      summary: Rate a screw and draw it, storing nothing
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: A screw of which too little is known answers 422, saying what is missing.
      parameters:
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: svg
          enum:
          - svg
          - dxf
          - pdf
          - step
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RatingPreviewRequest'
            examples:
              catalogue_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: nbs:VFU2510
              ordering_code:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  part: WTF2040-2 ZZ +1200L C7 T
                  method: maker
              custom_part:
                value:
                  application:
                    axis:
                      stroke_mm: 800
                      moving_mass_kg: 60
                    cycle:
                      speed_mm_s: 250
                      acceleration_time_s: 0.1
                      process_force_n: 300
                    requirements:
                      life_h: 10000
                      backlash_mm: 0.1
                    drive:
                      motor_speed_rpm: 3000
                  custom_part:
                    name: 25 x 10 from stock
                    nominal_diameter_mm: 25
                    lead_mm: 10
                    root_diameter_mm: 20.5
                    dynamic_load_n: 19000
                    static_load_n: 38000
                    axial_play_mm: 0.05
      responses:
        '200':
          description: The file, under its format's own media type.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            image/vnd.dxf:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            model/step:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '406':
          $ref: '#/components/responses/Problem406'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - drawings
  /v1/jobs/{job_id}/drawing:
    get:
      operationId: get_drawing
      summary: Get a job's drawing
      x-scope: jobs
      security:
      - key: []
      description: 'For a rating or a selection; other kinds answer 404. A job that has not succeeded, or that release
        1.0.0

        stored, answers 409, a purged one 410, and a screw of which too little is known 422.'
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: svg
          enum:
          - svg
          - dxf
          - pdf
          - step
        required: false
      - in: query
        name: part
        description: 'The id of a part that a selection lists. Default: its first candidate.'
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: The file, under its format's own media type.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            image/vnd.dxf:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            model/step:
              schema:
                type: string
                format: binary
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - drawings
  /v1/parts:
    get:
      operationId: list_parts
      summary: Search parts
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: Exact matches first, then in catalogue order. A part is listed if the filter admits one of its
        variants.
      parameters:
      - in: query
        name: edition
        description: 'Names or ids of editions. Default: the active ones.'
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: makers
        description: In any letter case.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - in: query
        name: series
        description: In any letter case.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - in: query
        name: manufacture
        schema:
          type: array
          minItems: 1
          maxItems: 2
          items:
            type: string
            enum:
            - rolled
            - ground
        required: false
        explode: true
        style: form
      - in: query
        name: leads_mm
        description: '[mm]'
        schema:
          type: array
          minItems: 1
          maxItems: 100
          x-unit: mm
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
        required: false
        explode: true
        style: form
      - in: query
        name: diameters_mm
        description: Nominal. [mm]
        schema:
          type: array
          minItems: 1
          maxItems: 100
          x-unit: mm
          items:
            type: number
            minimum: 0.1
            maximum: 1000.0
        required: false
        explode: true
        style: form
      - in: query
        name: min_diameter_mm
        description: Nominal. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: mm
        required: false
      - in: query
        name: max_diameter_mm
        description: Nominal. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: mm
        required: false
      - in: query
        name: max_grade
        description: 5 admits C5, IT5 and finer. A selection without `positioning_mm` assumes 7.
        schema:
          type: number
          minimum: 0.0
          maximum: 100.0
        required: false
      - in: query
        name: preloaded
        description: Only variants with preload, or only those without.
        schema:
          type: boolean
        required: false
      - in: query
        name: nut_forms
        schema:
          type: array
          minItems: 1
          maxItems: 3
          items:
            type: string
            enum:
            - flanged
            - cylindrical
            - square
        required: false
        explode: true
        style: form
      - in: query
        name: max_nut_diameter_mm
        description: Of the body; a square nut's width. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: max_nut_length_mm
        description: With the options asked for. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 5000.0
          x-unit: mm
        required: false
      - in: query
        name: hand
        description: A selection assumes `right`.
        schema:
          type: string
          enum:
          - right
          - left
        required: false
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: q
        description: A piece of a name, a size such as `16x5` or `1605`, a code or a seller's text.
        schema:
          type: string
          maxLength: 300
        required: false
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartPage'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - parts
  /v1/parts/{part_id}:
    get:
      operationId: get_part
      summary: Get a part, with its errata and the ways to order it
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: An unknown part answers 404 with the nearest names.
      parameters:
      - in: path
        name: part_id
        required: true
        schema:
          type: string
      - in: query
        name: edition
        description: 'Names or ids of editions. Default: the active ones.'
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PartDetails'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - parts
  /v1/equivalents:
    get:
      operationId: list_equivalents
      summary: List replacements for a part or a size
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: 'The other parts of that diameter, lead and hand, with whether each bolts in and how its ratings
        compare.

        An inch size or a discontinued part whose size is not listed gives the parts of the nearest sizes. Each

        comes with its own code for the length, grade and hand asked for and, with a price list, its quote.'
      parameters:
      - in: query
        name: edition
        description: 'Names or ids of editions. Default: the active ones.'
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: makers
        description: In any letter case.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - in: query
        name: series
        description: In any letter case.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - in: query
        name: manufacture
        schema:
          type: array
          minItems: 1
          maxItems: 2
          items:
            type: string
            enum:
            - rolled
            - ground
        required: false
        explode: true
        style: form
      - in: query
        name: leads_mm
        description: '[mm]'
        schema:
          type: array
          minItems: 1
          maxItems: 100
          x-unit: mm
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
        required: false
        explode: true
        style: form
      - in: query
        name: diameters_mm
        description: Nominal. [mm]
        schema:
          type: array
          minItems: 1
          maxItems: 100
          x-unit: mm
          items:
            type: number
            minimum: 0.1
            maximum: 1000.0
        required: false
        explode: true
        style: form
      - in: query
        name: min_diameter_mm
        description: Nominal. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: mm
        required: false
      - in: query
        name: max_diameter_mm
        description: Nominal. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: mm
        required: false
      - in: query
        name: max_grade
        description: 5 admits C5, IT5 and finer. A selection without `positioning_mm` assumes 7.
        schema:
          type: number
          minimum: 0.0
          maximum: 100.0
        required: false
      - in: query
        name: preloaded
        description: Only variants with preload, or only those without.
        schema:
          type: boolean
        required: false
      - in: query
        name: nut_forms
        schema:
          type: array
          minItems: 1
          maxItems: 3
          items:
            type: string
            enum:
            - flanged
            - cylindrical
            - square
        required: false
        explode: true
        style: form
      - in: query
        name: max_nut_diameter_mm
        description: Of the body; a square nut's width. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: max_nut_length_mm
        description: With the options asked for. [mm]
        schema:
          type: number
          minimum: 0.0
          maximum: 5000.0
          x-unit: mm
        required: false
      - in: query
        name: hand
        description: A selection assumes `right`.
        schema:
          type: string
          enum:
          - right
          - left
        required: false
      - in: query
        name: sold
        description: Only the variants that the price list sells.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: in_stock
        description: Only the variants of which the price list has enough in stock.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: code
        description: A part's id or ordering code, a size such as `16x5` or `SFU1605`, or a seller's text.
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: true
      - in: query
        name: nut_form
        description: Of the old nut.
        schema:
          type: string
          enum:
          - flanged
          - cylindrical
        required: false
      - in: query
        name: nut_diameter_mm
        description: The old nut's body. [mm]
        schema:
          type: number
          minimum: 1.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: nut_length_mm
        description: The old nut's length. [mm]
        schema:
          type: number
          minimum: 1.0
          maximum: 5000.0
          x-unit: mm
        required: false
      - in: query
        name: flange_diameter_mm
        description: The old nut's flange. [mm]
        schema:
          type: number
          minimum: 1.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: flange_width_mm
        description: The old nut's flange, across the flats. [mm]
        schema:
          type: number
          minimum: 1.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: bolt_circle_mm
        description: The old nut's bolt circle. [mm]
        schema:
          type: number
          minimum: 1.0
          maximum: 2000.0
          x-unit: mm
        required: false
      - in: query
        name: hole_count
        description: The old nut's holes.
        schema:
          type: integer
          minimum: 1
          maximum: 100
        required: false
      - in: query
        name: hole_diameter_mm
        description: The old nut's holes. [mm]
        schema:
          type: number
          minimum: 0.1
          maximum: 100.0
          x-unit: mm
        required: false
      - in: query
        name: hole_pattern
        description: 'The old nut''s holes: `din-6`, `din-8`, `4-at-30`, `2-opposite`, or evenly spaced such as
          `6-even`.'
        schema:
          type: string
          maxLength: 50
        required: false
      - in: query
        name: overall_length_mm
        description: To order, in place of the code's. [mm]
        schema:
          type: number
          minimum: 0.1
          maximum: 200000.0
          x-unit: mm
        required: false
      - in: query
        name: quantity
        description: How many screws each `quote` is for.
        schema:
          type: integer
          default: 1
          minimum: 1
          maximum: 100000
        required: false
      - in: query
        name: price_list
        description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
        required: false
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EquivalentPage'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - parts
  /v1/designations:
    get:
      operationId: read_designation
      summary: Read an ordering code
      x-scope: previews
      security:
      - key: []
      x-browser-key: true
      description: A code whose part the editions do not list answers 422, with the nearest names.
      parameters:
      - in: query
        name: edition
        description: 'Names or ids of editions. Default: the active ones.'
        schema:
          type: array
          maxItems: 20
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: code
        description: A part's id, name or ordering code.
        schema:
          type: string
          minLength: 1
          maxLength: 300
        required: true
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Designation'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - parts
  /v1/catalogues:
    get:
      operationId: list_catalogues
      summary: List editions
      x-scope: previews
      security:
      - key: []
      description: The caller's own and the shared ones, by id.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: maker
        schema:
          type: string
          maxLength: 80
        required: false
      - in: query
        name: active
        schema:
          type: boolean
        required: false
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueSummaryPage'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
    post:
      operationId: import_catalogue
      summary: Import a table as an edition
      x-scope: catalogues
      security:
      - key: []
      description: 'All or nothing: a refusal lists every bad row. 200 answers a dry run, and a file that gives
        an edition

        which the caller already has. `/v1/templates/catalogue` shows our columns; makers'' own headers are

        read too. The file may also be JSON, a list of objects: its bytes tell, whatever its media type.'
      parameters:
      - in: query
        name: shared
        description: For every client. Needs the scope `admin`.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: name
        description: 'Of the edition: a-z, 0-9, dot, dash and underscore. By default made from the maker.'
        schema:
          type: string
          maxLength: 64
        required: false
      - in: query
        name: maker
        description: Needed where the file has no column `maker`.
        schema:
          type: string
          maxLength: 80
        required: false
      - in: query
        name: title
        schema:
          type: string
          maxLength: 200
        required: false
      - in: query
        name: currency
        description: Of the prices, such as EUR.
        schema:
          type: string
          maxLength: 3
        required: false
      - in: query
        name: ignore
        description: Columns to leave out; `*` is every unknown one.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: columns
        description: 'What a column holds: `Ca=dynamic_load [kgf]`, `D1=flange_diameter_mm`, or its unit alone,
          `Ca=kgf`. `#C` is the third column.'
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 300
        required: false
        explode: true
        style: form
      - in: query
        name: activate
        description: Make it its maker's active edition at once.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: dry_run
        description: Check the file and store nothing.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: review
        description: 'With `dry_run`: also tell what was read, and what it would change.'
        schema:
          type: boolean
          default: false
        required: false
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueImport'
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueImport'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          $ref: '#/components/responses/Problem409'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/catalogues/{catalogue_id}:
    get:
      operationId: get_catalogue
      summary: Describe an edition
      x-scope: previews
      security:
      - key: []
      description: '`/v1/parts?edition=` lists its parts.'
      parameters:
      - in: path
        name: catalogue_id
        required: true
        description: '`name@hash`, or a name for its newest edition.'
        schema:
          type: string
        example: avia-en
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Catalogue'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/catalogues/{catalogue_id}/export:
    get:
      operationId: export_catalogue
      summary: Export an edition in the form that the import reads
      x-scope: catalogues
      security:
      - key: []
      parameters:
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - in: path
        name: catalogue_id
        required: true
        description: '`name@hash`, or a name for its newest edition.'
        schema:
          type: string
        example: avia-en
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/catalogues/{catalogue_id}/diff:
    get:
      operationId: diff_catalogues
      summary: List the parts that an edition adds, withdraws and changes
      x-scope: catalogues
      security:
      - key: []
      parameters:
      - in: query
        name: against
        description: The edition to compare with, as the earlier one. By default the maker's active one.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: path
        name: catalogue_id
        required: true
        description: '`name@hash`, or a name for its newest edition.'
        schema:
          type: string
        example: avia-en
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueDiff'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/catalogues/{catalogue_id}/activate:
    post:
      operationId: activate_catalogue
      summary: Make an edition its maker's active one
      x-scope: catalogues
      security:
      - key: []
      description: It holds for the caller's jobs from this answer on. Jobs that were accepted earlier keep their
        editions.
      parameters:
      - in: query
        name: shared
        description: For every client. Needs the scope `admin`.
        schema:
          type: boolean
          default: false
        required: false
      - in: path
        name: catalogue_id
        required: true
        description: '`name@hash`, or a name for its newest edition.'
        schema:
          type: string
        example: avia-en
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/catalogues/{catalogue_id}/deactivate:
    post:
      operationId: deactivate_catalogue
      summary: Take back the caller's activation of an edition
      x-scope: catalogues
      security:
      - key: []
      description: The maker's shared active edition then holds again, if there is one; that may be this very edition.
      parameters:
      - in: query
        name: shared
        description: For every client. Needs the scope `admin`.
        schema:
          type: boolean
          default: false
        required: false
      - in: path
        name: catalogue_id
        required: true
        description: '`name@hash`, or a name for its newest edition.'
        schema:
          type: string
        example: avia-en
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CatalogueSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - catalogues
  /v1/price-lists:
    get:
      operationId: list_price_lists
      summary: List the caller's price lists
      x-scope: previews
      security:
      - key: []
      description: By id.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: active
        schema:
          type: boolean
        required: false
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListSummaryPage'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
    post:
      operationId: import_price_list
      summary: Import a table as a price list
      x-scope: catalogues
      security:
      - key: []
      description: 'All or nothing: a refusal lists every bad row. 200 answers a dry run, and a list which the caller
        already

        has. Filled cells of `stock` and `lead_time_days` update the availability; a list that is not active

        only fills in figures that were unknown. `/v1/templates/price-list` shows the columns.'
      parameters:
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: currency
        description: Such as EUR. Needed where the file names none.
        schema:
          type: string
          maxLength: 3
        required: false
      - in: query
        name: name
        description: a-z, 0-9, dot, dash and underscore. By default from the currency, as in `prices-eur`.
        schema:
          type: string
          maxLength: 64
        required: false
      - in: query
        name: ignore
        description: Columns to leave out; `*` is every unknown one.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: activate
        description: Make it the active list at once.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: dry_run
        description: Check the file and store nothing.
        schema:
          type: boolean
          default: false
        required: false
      - in: query
        name: review
        description: 'With `dry_run`: also tell what was read, and what it would change.'
        schema:
          type: boolean
          default: false
        required: false
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListImport'
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListImport'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          $ref: '#/components/responses/Problem409'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/price-lists/{price_list_id}:
    get:
      operationId: get_price_list
      summary: Describe a price list
      x-scope: previews
      security:
      - key: []
      description: Its export has the rows.
      parameters:
      - in: path
        name: price_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: prices-eur
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListDetails'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/price-lists/{price_list_id}/export:
    get:
      operationId: export_price_list
      summary: Export a price list in the form that the import reads
      x-scope: catalogues
      security:
      - key: []
      description: Its last two columns hold today's availability.
      parameters:
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - in: path
        name: price_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: prices-eur
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/price-lists/{price_list_id}/diff:
    get:
      operationId: compare_price_lists
      summary: List the rows that a price list adds, removes and changes
      x-scope: catalogues
      security:
      - key: []
      parameters:
      - in: query
        name: against
        description: The list to compare with, as the earlier one. By default the active one.
        schema:
          type: string
          maxLength: 200
        required: false
      - in: path
        name: price_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: prices-eur
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListDiff'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/price-lists/{price_list_id}/activate:
    post:
      operationId: activate_price_list
      summary: Make a price list the active one
      x-scope: catalogues
      security:
      - key: []
      description: It holds from this answer on. Jobs that were accepted earlier keep theirs. Availability stays
        as it is.
      parameters:
      - in: path
        name: price_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: prices-eur
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/price-lists/{price_list_id}/deactivate:
    post:
      operationId: deactivate_price_list
      summary: Take back the activation of a price list
      x-scope: catalogues
      security:
      - key: []
      description: Requests and keys that name no list then get no quotes.
      parameters:
      - in: path
        name: price_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: prices-eur
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PriceListSummary'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - prices
  /v1/availability:
    get:
      operationId: list_availability
      summary: List the SKUs whose stock or lead time is known
      x-scope: availability
      security:
      - key: []
      description: By SKU.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: sku
        description: Only these.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SkuAvailabilityPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - availability
    put:
      operationId: update_availability
      summary: Set the stock or lead time of some SKUs
      x-scope: availability
      security:
      - key: []
      description: All or nothing. It holds from this answer on, and jobs that were accepted earlier keep what they
        saw.
      parameters:
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AvailabilityUpdate'
            examples:
              Two SKUs:
                value:
                  items:
                  - sku: '010001'
                    stock: 12
                  - sku: '020001'
                    stock: 7.5
                    lead_time_days: 15
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AvailabilityUpdated'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - availability
  /v1/quotes:
    post:
      operationId: create_quote
      summary: Make and store a quote
      x-scope: jobs
      security:
      - key: []
      description: 'It needs a price list. A screw that fails is refused at once. The job''s `request` keeps the
        number, the

        date, the letterhead and what was taken from other jobs under `settled`, and its report is the quote as

        PDF, XLSX or HTML.'
      parameters:
      - in: header
        name: Prefer
        description: '`wait=N` holds the answer until the job ends, for N seconds (at most 30).'
        schema:
          type: string
        example: wait=10
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QuoteRequest'
            examples:
              axes_and_a_spare:
                value:
                  customer:
                    name: Example Machines Ltd
                  lines:
                  - quantity: 2
                    rating:
                      application:
                        axis:
                          stroke_mm: 800
                          moving_mass_kg: 60
                        cycle:
                          speed_mm_s: 250
                          acceleration_time_s: 0.1
                          process_force_n: 300
                        requirements:
                          life_h: 10000
                          backlash_mm: 0.1
                        drive:
                          motor_speed_rpm: 3000
                      part: nbs:VFU2510
                    reference: X axis
                  - code: nbs:VFU2510
                    reference: Spare nut
                  - description: Freight
                    unit_price: '25.00'
                  discount_percent: '5'
                  tax_percent: '19'
      responses:
        '201':
          description: The job, which ended within the wait.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job, stored and accepted.
          headers:
            Location:
              description: The job's address.
              required: true
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - quotes
  /v1/letterhead:
    get:
      operationId: get_letterhead
      summary: Get the letterhead for quotes that name no seller
      x-scope: jobs
      security:
      - key: []
      parameters:
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredLetterhead'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - quotes
    put:
      operationId: put_letterhead
      summary: Store the letterhead, in place of any other
      x-scope: catalogues
      security:
      - key: []
      description: Earlier quotes keep the one that they were made with.
      parameters:
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Letterhead'
            examples:
              firm:
                value:
                  name: Example Linear GmbH
                  address: 'Beispielstraße 1

                    12345 Beispielstadt'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredLetterhead'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - quotes
    delete:
      operationId: delete_letterhead
      summary: Delete the letterhead
      x-scope: catalogues
      security:
      - key: []
      parameters:
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '204':
          description: None is stored now.
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - quotes
  /v1/motor-lists:
    get:
      operationId: list_motor_lists
      summary: List the caller's motor lists, and the example
      x-scope: previews
      security:
      - key: []
      description: By id.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorListSummaryPage'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - motor-lists
    post:
      operationId: import_motor_list
      summary: Import a table as a motor list
      x-scope: catalogues
      security:
      - key: []
      description: 'All or nothing: a refusal names the bad rows. 200 answers a dry run, and a list which the caller
        already

        has. `drive.motor_list` then names it. `/v1/templates/motor-list` shows the columns.'
      parameters:
      - in: query
        name: decimal
        description: The decimal mark, for numbers such as 1,234 that the file does not settle.
        schema:
          type: string
          enum:
          - point
          - comma
        required: false
      - in: query
        name: encoding
        description: Of a CSV file, such as cp1250, where it is not found by itself.
        schema:
          type: string
          maxLength: 40
        required: false
      - in: query
        name: sheet
        description: Of a workbook with several tables.
        schema:
          type: string
          maxLength: 100
        required: false
      - in: query
        name: name
        description: a-z, 0-9, dot, dash and underscore.
        schema:
          type: string
          default: motors
          maxLength: 64
        required: false
      - in: query
        name: ignore
        description: Columns to leave out; `*` is every unknown one.
        schema:
          type: array
          maxItems: 100
          items:
            type: string
            maxLength: 200
        required: false
        explode: true
        style: form
      - in: query
        name: dry_run
        description: Check the file and store nothing.
        schema:
          type: boolean
          default: false
        required: false
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: true
        content:
          text/csv:
            schema:
              type: string
              format: binary
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema:
              type: string
              format: binary
          application/vnd.ms-excel:
            schema:
              type: string
              format: binary
          application/vnd.oasis.opendocument.spreadsheet:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              required:
              - file
              properties:
                file:
                  type: string
                  format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorListImport'
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorListImport'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          $ref: '#/components/responses/Problem409'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - motor-lists
  /v1/motor-lists/{motor_list_id}:
    get:
      operationId: get_motor_list
      summary: Show a motor list with its motors
      x-scope: previews
      security:
      - key: []
      parameters:
      - in: path
        name: motor_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: example-servos
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MotorListDetails'
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - motor-lists
  /v1/motor-lists/{motor_list_id}/export:
    get:
      operationId: export_motor_list
      summary: Export a motor list in the form that the import reads
      x-scope: previews
      security:
      - key: []
      parameters:
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - in: path
        name: motor_list_id
        required: true
        description: '`name@hash`, or a name for its newest list.'
        schema:
          type: string
        example: example-servos
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - motor-lists
  /v1/templates/{name}:
    get:
      operationId: get_template
      summary: Download a template, with example rows
      x-scope: previews
      security:
      - key: []
      parameters:
      - in: query
        name: format
        description: Wins over the Accept header.
        schema:
          type: string
          default: csv
          enum:
          - csv
          - xlsx
        required: false
      - in: path
        name: name
        required: true
        schema:
          type: string
          enum:
          - axes
          - batch
          - catalogue
          - price-list
          - motor-list
      - in: header
        name: If-None-Match
        description: The `ETag` of an earlier answer. If it still holds, the answer is 304.
        schema:
          type: string
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: A CSV or XLSX file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          headers:
            ETag:
              required: true
              schema:
                type: string
        '304':
          description: Unchanged since the tag in `If-None-Match`.
          headers:
            ETag:
              required: true
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '406':
          $ref: '#/components/responses/Problem406'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - templates
  /v1/languages:
    get:
      operationId: list_languages
      summary: List the languages
      x-scope: public
      security: []
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LanguageList'
      tags:
      - languages
  /v1/webhook-secret:
    get:
      operationId: get_webhook_secret
      summary: Get the secret that signs this client's webhooks
      x-scope: jobs
      security:
      - key: []
      parameters:
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookSecret'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - webhooks
  /v1/webhook-secret/rotate:
    post:
      operationId: rotate_webhook_secret
      summary: Replace the secret
      x-scope: jobs
      security:
      - key: []
      description: During the overlap each delivery carries two signatures, and either secret verifies it.
      parameters:
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookSecretRotation'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookSecret'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - webhooks
  /v1/audit:
    get:
      operationId: list_events
      summary: List this client's audit events
      x-scope: jobs
      security:
      - key: []
      description: Newest first.
      parameters:
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: type
        description: Given several times, any of them.
        schema:
          type: array
          maxItems: 30
          items:
            type: string
            maxLength: 100
        required: false
        explode: true
        style: form
      - in: query
        name: subject
        description: The id of a job, key, edition or schedule.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: actor
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: person
        description: As named in `Ballscrew-Actor`.
        schema:
          type: string
          maxLength: 1000
        required: false
      - in: query
        name: after
        description: Inclusive. A date alone means its start in UTC.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: before
        description: Exclusive.
        schema:
          type: string
          format: date-time
        required: false
      - in: query
        name: shared
        description: The events of what all clients share, in place of the caller's. Needs `admin`.
        schema:
          type: boolean
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EventPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - audit
  /v1/jobs/{job_id}/events:
    get:
      operationId: list_job_events
      summary: List a job's audit events
      x-scope: jobs
      security:
      - key: []
      description: Oldest first.
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: query
        name: limit
        description: Most items to return.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 500
        required: false
      - in: query
        name: cursor
        description: The `next_cursor` of the page before.
        schema:
          type: string
          maxLength: 1000
        required: false
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EventPage'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - audit
  /v1/jobs/{job_id}/replay:
    post:
      operationId: replay_job
      summary: Compute a job again and compare
      x-scope: jobs
      security:
      - key: []
      description: It uses the editions that the job used, whichever are active now. The job stays as it is.
      parameters:
      - in: path
        name: job_id
        required: true
        schema:
          type: string
      - in: header
        name: Idempotency-Key
        description: A repeat with the same key changes nothing more. Another request with it is refused.
        schema:
          type: string
          pattern: ^[!-~]([ -~]{0,253}[!-~])?$
      - in: header
        name: Ballscrew-Actor
        description: The person for whom you act, which the audit records as claimed. One line of at most 200 characters,
          in UTF-8, plain or percent-encoded.
        schema:
          type: string
        example: buyer-17
      - $ref: '#/components/parameters/lang'
      - $ref: '#/components/parameters/unit_system'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Replay'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          $ref: '#/components/responses/Problem409'
        '410':
          $ref: '#/components/responses/Problem410'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - audit
  /healthz:
    get:
      operationId: get_health
      summary: Whether this process answers
      x-scope: public
      security: []
      description: It asks neither the database nor the broker.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
      tags:
      - operations
  /readyz:
    get:
      operationId: get_readiness
      summary: The state of the database, the broker and the workers
      x-scope: public
      security: []
      description: 'It answers 503 only without the database: until then previews are answered and jobs accepted.'
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
        '503':
          description: Service Unavailable
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
      tags:
      - operations
  /metrics:
    get:
      operationId: get_metrics
      summary: Metrics for Prometheus
      x-scope: admin
      security:
      - key: []
      description: They are those of the whole service, whichever process answers.
      responses:
        '200':
          description: Prometheus's text format.
          content:
            text/plain:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
      tags:
      - operations
tags:
- name: calculations
  description: Select a screw for an axis, rate a given one, or judge a measured lead.
- name: reratings
  description: Which machines a new edition or a changed duty puts at risk.
- name: schedules
  description: Re-ratings that run by the calendar, or when an edition is activated.
- name: axes
  description: 'The installed base: screws at work, their wear, and when each falls due.'
- name: imports
  description: Sheets that add, update and retire installed axes.
- name: axis_reports
  description: An installed axis as a document for an auditor.
- name: batches
  description: Many selections and ratings as one job.
- name: profiles
  description: Motion from a drive's trace or a G-code program.
- name: jobs
  description: Stored work and its results.
- name: rows
  description: The rows of batches and re-ratings.
- name: reports
  description: A stored result as a document to read and sign.
- name: drawings
  description: 'The screw as ordered: a sheet for the workshop, or a model for the designer.'
- name: parts
  description: What the catalogues list.
- name: catalogues
  description: Editions of the makers' catalogues, and a client's own.
- name: prices
  description: What a client sells, and at which prices.
- name: availability
  description: Stock and lead times by SKU, for all of a client's price lists.
- name: quotes
  description: Offers to a customer, under your own name.
- name: motor-lists
  description: The motors that a client chooses from.
- name: templates
  description: Spreadsheets to fill in.
- name: languages
  description: The languages in which sentences, reports and the page come.
- name: webhooks
  description: The secret that signs deliveries to a job's `callback_url`.
- name: audit
  description: Who did what and when, and whether a result can be reproduced.
- name: operations
  description: For load balancers and monitoring.
openapi: 3.1.0
components:
  schemas:
    Progress:
      type: object
      properties:
        done:
          type: integer
        total:
          type:
          - integer
          - 'null'
          description: Null until it is known.
      required:
      - done
      - total
      additionalProperties: true
    FileChoice:
      type: object
      properties:
        value:
          type: string
          description: To send in the option.
        example:
          type: string
          description: 'Of an encoding: a word of the file as it then reads.'
        field:
          type: string
          description: 'Of `columns`: what the column then holds.'
        unit:
          type: string
          description: 'Of `columns`: the unit that it then has.'
      required:
      - value
      additionalProperties: true
    FileQuestion:
      type: object
      properties:
        option:
          type: string
          description: The query parameter that takes the answer, such as `sheet`.
        choices:
          type: array
          description: Empty where the answer is free, as for a currency.
          items:
            $ref: '#/components/schemas/FileChoice'
        column:
          type: string
          description: The header of the column that it is about.
        nearest:
          type: string
          description: The known column that this one may be a slip for.
        text:
          type: string
          description: 'Of `date_order`: a date that can mean several days.'
      required:
      - choices
      - option
      additionalProperties: true
    FieldError:
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer to the field or query parameter; empty for the whole request.
        detail:
          type: string
        question:
          description: Where an option of the upload settles the fault.
          $ref: '#/components/schemas/FileQuestion'
        code:
          type: string
          description: Stable, for programs, such as `out_of_range`. Later releases may add codes. Absent only from
            the `error` of a job that failed under release 1.0.0.
      required:
      - detail
      - pointer
      additionalProperties: true
    Problem:
      type: object
      properties:
        type:
          type: string
          description: 'Stable, for programs: `urn:ballscrew:problem:` and a name.'
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: For people.
        errors:
          type: array
          items:
            $ref: '#/components/schemas/FieldError'
      required:
      - detail
      - errors
      - status
      - title
      - type
      additionalProperties: true
    EditionUsed:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`.'
        name:
          type: string
        hash:
          type: string
          description: SHA-256 of its content.
      required:
      - hash
      - id
      - name
      additionalProperties: true
    PriceListUsed:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`.'
        name:
          type: string
        hash:
          type: string
          description: SHA-256 of its content.
        currency:
          type: string
        availability_version:
          type: integer
          description: Of the stock and lead times that were seen.
      required:
      - availability_version
      - currency
      - hash
      - id
      - name
      additionalProperties: true
    MotorListUsed:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`.'
        name:
          type: string
        hash:
          type: string
          description: SHA-256 of its content.
      required:
      - hash
      - id
      - name
      additionalProperties: true
    Provenance:
      type: object
      properties:
        engine_version:
          type: string
        method:
          type: string
        method_version:
          type: integer
          description: Rises whenever the method's numbers change.
        editions:
          type: array
          items:
            $ref: '#/components/schemas/EditionUsed'
        price_list:
          $ref: '#/components/schemas/PriceListUsed'
        motor_list:
          $ref: '#/components/schemas/MotorListUsed'
        motor_lists_version:
          type: integer
          description: How many imports of motor lists it could see.
      required:
      - editions
      - engine_version
      - method
      - method_version
      additionalProperties: true
    JobFinding:
      type: object
      properties:
        verdict:
          type:
          - string
          - 'null'
          enum:
          - pass
          - unknown
          - fail
          - null
          description: A selection's is that of its best screw. Null for an inspection against no grade.
        part_id:
          type:
          - string
          - 'null'
          description: The part that was rated, or a selection's first candidate.
      required:
      - part_id
      - verdict
      additionalProperties: true
    WebhookAttempt:
      type: object
      properties:
        at:
          type: string
          format: date-time
        status_code:
          type:
          - integer
          - 'null'
          description: The receiver's answer, if there was one.
        error:
          type:
          - string
          - 'null'
      required:
      - at
      - error
      - status_code
      additionalProperties: true
    WebhookDelivery:
      type: object
      properties:
        url:
          type: string
        status:
          type: string
          enum:
          - pending
          - delivered
          - failed
          - skipped
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
        attempts:
          type: array
          items:
            $ref: '#/components/schemas/WebhookAttempt'
      required:
      - attempts
      - next_attempt_at
      - status
      - url
      additionalProperties: true
    Job:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          x-extensible-enum:
          - selection
          - rating
          - inspection
          - batch
          - rerating
          - axes_import
          - profile
          - quote
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        reference:
          type:
          - string
          - 'null'
        tags:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        purged_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When an operator removed its request and result.
        progress:
          $ref: '#/components/schemas/Progress'
        error:
          description: Why the job failed.
          anyOf:
          - $ref: '#/components/schemas/Problem'
          - type: 'null'
        provenance:
          description: The engine, the method and the editions behind the result.
          $ref: '#/components/schemas/Provenance'
        finding:
          description: Only in a list that was asked for `findings`.
          $ref: '#/components/schemas/JobFinding'
        request:
          type:
          - object
          - 'null'
          description: As it was sent.
          additionalProperties: true
        result:
          description: Null until the job has succeeded.
          anyOf:
          - $ref: '#/components/schemas/Selection'
          - $ref: '#/components/schemas/SelectionSummary'
          - $ref: '#/components/schemas/Rating'
          - $ref: '#/components/schemas/RatingSummary'
          - $ref: '#/components/schemas/Inspection'
          - $ref: '#/components/schemas/Rerating'
          - $ref: '#/components/schemas/AxisImport'
          - $ref: '#/components/schemas/Batch'
          - $ref: '#/components/schemas/FileProfiles'
          - $ref: '#/components/schemas/StoredQuote'
          - type: 'null'
        webhook:
          description: Null without a `callback_url`.
          anyOf:
          - $ref: '#/components/schemas/WebhookDelivery'
          - type: 'null'
      required:
      - created_at
      - error
      - finished_at
      - id
      - kind
      - progress
      - provenance
      - purged_at
      - reference
      - request
      - result
      - started_at
      - status
      - tags
      - webhook
      additionalProperties: true
    Axis:
      type: object
      properties:
        stroke_mm:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: The full travel. [mm]
          x-unit: mm
        moving_mass_kg:
          type: number
          minimum: 0.0
          maximum: 1000000.0
          description: Table and work piece. Required, except with `spectrum`. [kg]
          x-unit: kg
        incline_deg:
          type: number
          minimum: 0.0
          maximum: 90.0
          description: '0 is level, 90 vertical. Forward is uphill. [°] Default: `0`.'
          x-unit: °
          x-default: 0
        friction_coefficient:
          type: number
          minimum: 0.0
          maximum: 2.0
          description: 'Of the guides. Default: `0.005`.'
          x-default: 0.005
        guide_resistance_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: 'The guides'' drag without load. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        counterbalance_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: 'A steady pull forward or uphill. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        screws:
          type: integer
          minimum: 1
          maximum: 16
          description: 'How many screws carry the load. Default: `1`.'
          x-default: 1
        load_share:
          type: number
          minimum: 0.01
          maximum: 1.0
          description: 'The share of every force on the screw that carries most. Default: equal.'
      required:
      - stroke_mm
      additionalProperties: false
    Cycle:
      type: object
      properties:
        speed_mm_s:
          type: number
          minimum: 1.0e-06
          maximum: 100000.0
          description: Top speed. [mm/s]
          x-unit: mm/s
        acceleration_time_s:
          type: number
          minimum: 0.0001
          maximum: 10000.0
          description: Time to reach the speed. Give this or `acceleration_mm_s2`. [s]
          x-unit: s
        acceleration_mm_s2:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: Give this or `acceleration_time_s`. [mm/s²]
          x-unit: mm/s²
        deceleration_time_s:
          type: number
          minimum: 0.0001
          maximum: 10000.0
          description: 'Time to stop from the speed. Default: as when accelerating. [s]'
          x-unit: s
        jerk_mm_s3:
          type: number
          minimum: 1.0e-06
          maximum: 1000000000000.0
          description: 'Makes the ramps S-curves: `acceleration_mm_s2` is then the peak, and a ramp''s time that
            of the whole ramp. Default: the acceleration jumps. [mm/s³]'
          x-unit: mm/s³
        cycles_per_min:
          type: number
          minimum: 1.0e-06
          maximum: 100000.0
          description: 'A pause fills what the moves leave. Default: no pause. [1/min]'
          x-unit: 1/min
        process_force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: 'Against the motion, on the way out. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        return_force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: 'Against the motion, on the way back. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        dwell_s:
          type: number
          minimum: 0.0
          maximum: 10000000.0
          description: 'Standstill at the far end. [s] Default: `0`.'
          x-unit: s
          x-default: 0
        dwell_force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: 'Held during the dwell, against the outward motion. [N] Default: `0`.'
          x-unit: N
          x-default: 0
      required:
      - speed_mm_s
      additionalProperties: false
    Move:
      type: object
      properties:
        speed_mm_s:
          type: number
          minimum: 1.0e-06
          maximum: 100000.0
          description: Top speed. Required for a move that travels, unless by a `law`. [mm/s]
          x-unit: mm/s
        acceleration_time_s:
          type: number
          minimum: 0.0001
          maximum: 10000.0
          description: Time to reach the speed. Give this or `acceleration_mm_s2`. [s]
          x-unit: s
        acceleration_mm_s2:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: Give this or `acceleration_time_s`. [mm/s²]
          x-unit: mm/s²
        deceleration_time_s:
          type: number
          minimum: 0.0001
          maximum: 10000.0
          description: 'Time to stop from the speed. Default: as when accelerating. [s]'
          x-unit: s
        jerk_mm_s3:
          type: number
          minimum: 1.0e-06
          maximum: 1000000000000.0
          description: 'Makes the ramps S-curves: `acceleration_mm_s2` is then the peak, and a ramp''s time that
            of the whole ramp. Default: the acceleration jumps. [mm/s³]'
          x-unit: mm/s³
        distance_mm:
          type: number
          minimum: -100000.0
          maximum: 100000.0
          description: Signed; 0 is a pause. [mm]
          x-unit: mm
        end_speed_mm_s:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: 'At which it runs into the next move. [mm/s] Default: `0`.'
          x-unit: mm/s
          x-default: 0
        law:
          type: string
          enum:
          - harmonic
          - cycloidal
          - modified-sine
          - modified-trapezoid
          - polynomial-345
          description: From rest to rest in `duration_s`, in place of speed and ramps.
        duration_s:
          type: number
          minimum: 0.0001
          maximum: 10000000.0
          description: Of a move by a `law`, without its dwell. [s]
          x-unit: s
        process_force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: 'Against the motion. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        mass_kg:
          type: number
          minimum: 0.0
          maximum: 1000000.0
          description: 'The moving mass in this move and its dwell. Default: the axis''s. [kg]'
          x-unit: kg
        dwell_s:
          type: number
          minimum: 0.0
          maximum: 10000000.0
          description: 'Standstill after the move. [s] Default: `0`.'
          x-unit: s
          x-default: 0
        dwell_force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: 'Held during the dwell, against the last motion. [N] Default: `0`.'
          x-unit: N
          x-default: 0
      required:
      - distance_mm
      additionalProperties: false
    SpectrumRow:
      type: object
      properties:
        force_n:
          type: number
          minimum: -100000000.0
          maximum: 100000000.0
          description: The whole axial force, signed. [N]
          x-unit: N
        speed_mm_s:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: 0 is a pause. Give this or `speed_rpm`. [mm/s]
          x-unit: mm/s
        speed_rpm:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: Of the screw. A selection then needs `filter.leads_mm`. [rpm]
          x-unit: rpm
        time_percent:
          type: number
          minimum: 0.0
          maximum: 100.0
          description: The rows' shares add up to 100 ± 0.5. [%]
          x-unit: '%'
      required:
      - force_n
      - time_percent
      additionalProperties: false
    WorkPhases:
      type: object
      properties:
        speed_mm_s:
          type: array
          minItems: 1
          maxItems: 500
          description: The highest, positive forward. 0 is a standstill. [mm/s]
          x-unit: mm/s
          items:
            type: number
            minimum: -100000.0
            maximum: 100000.0
        acceleration_mm_s2:
          type: array
          minItems: 1
          maxItems: 500
          description: Positive forward. [mm/s²]
          x-unit: mm/s²
          items:
            type: number
            minimum: -10000000.0
            maximum: 10000000.0
        process_force_n:
          type: array
          minItems: 1
          maxItems: 500
          description: What the screw must push forward with. [N]
          x-unit: N
          items:
            type: number
            minimum: -100000000.0
            maximum: 100000000.0
        duration_s:
          type: array
          minItems: 1
          maxItems: 500
          description: 0 for a peak. [s]
          x-unit: s
          items:
            type: number
            minimum: 0.0
            maximum: 1000000000000.0
        distance_mm:
          type: array
          minItems: 1
          maxItems: 500
          description: The travel in that time. [mm]
          x-unit: mm
          items:
            type: number
            minimum: 0.0
            maximum: 1000000000000000.0
      required:
      - acceleration_mm_s2
      - distance_mm
      - duration_s
      - process_force_n
      - speed_mm_s
      additionalProperties: false
    WorkProfile:
      type: object
      properties:
        range_mm:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: Between the farthest positions; at most the stroke. [mm]
          x-unit: mm
        cycle_rate_hz:
          type: number
          minimum: 0.0
          maximum: 1000000000.0
          description: Of the quickest three cycles in a row; 0 without any. [Hz]
          x-unit: Hz
        phases:
          $ref: '#/components/schemas/WorkPhases'
        assumed:
          type: array
          maxItems: 11
          description: What was assumed in reading the file. Every result lists it.
          items:
            type: string
            x-extensible-enum:
            - no_process_force
            - units
            - diameters
            - home
            - offsets
            - corners
            - skipped
            - smoothing
            - ramps
            - logged_axis
            - conflict
        speed_factor:
          type: number
          minimum: 0.001
          maximum: 100.0
          description: 'Plays the whole motion this many times as fast. Accelerations grow with its square. Default:
            `1`.'
          x-default: 1
        force_factor:
          type: number
          minimum: 0.0
          maximum: 1000.0
          description: 'Multiplies every process force. Default: `1`.'
          x-default: 1
        cutting_force_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: A further process force that opposes every motion. 0 states that a file without a force has
            none. [N]
          x-unit: N
      required:
      - cycle_rate_hz
      - phases
      - range_mm
      additionalProperties: false
    Mounting:
      type: object
      properties:
        ends:
          type: string
          enum:
          - fixed-supported
          - fixed-free
          - supported-supported
          - fixed-fixed
          description: 'How the shaft''s ends are held. Default: `"fixed-supported"`.'
          x-default: fixed-supported
        free_length_mm:
          type: number
          minimum: 0.1
          maximum: 100000.0
          description: 'The longest unsupported length, for whirl. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        loaded_length_mm:
          type: number
          minimum: 0.1
          maximum: 100000.0
          description: 'From the thrust bearing to the farthest nut position, or between the bearings when fixed-fixed:
            for buckling and stiffness. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        overall_length_mm:
          type: number
          minimum: 0.1
          maximum: 100000.0
          description: 'The whole shaft. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        load_hangs:
          type: boolean
          description: 'Forward forces stretch the shaft instead of compressing it. Default: `false`.'
          x-default: false
        turning:
          type: string
          enum:
          - screw
          - nut
          description: 'With `nut`, a selection offers rotary nuts, and only those. Default: `"screw"`.'
          x-default: screw
        pretension_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: 'Between the bearings, when cold. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        screw_supports:
          description: 'How many supports divide the free length evenly, or `auto`: the fewest that pass. Default:
            none, unless the free length is under the stroke.'
          type:
          - integer
          - string
          minimum: 0
          maximum: 4
          pattern: ^auto$
        support_unit:
          type: string
          enum:
          - auto
          - none
          - EK4
          - FK4
          - EK5
          - FK5
          - EK6
          - FK6
          - EK8
          - FK8
          - EK10
          - FK10
          - BK10
          - EK12
          - FK12
          - BK12
          - EK15
          - FK15
          - BK15
          - BK17
          - BK20
          - EK20
          - FK20
          - FK25
          - BK25
          - FK30
          - BK30
          - BK35
          - BK40
          - ZKLN0619.2Z-XL
          - ZKLN0624.2Z-XL
          - ZKLN0832.2Z-XL
          - ZKLN1034.2Z-XL
          - ZKLF1255.2Z-XL
          - ZKLN1242.2Z-XL
          - ZKLF1560.2Z-XL
          - ZKLN1545.2Z-XL
          - WBK15DF
          - ZKLF1762.2Z-XL
          - ZKLN1747.2Z-XL
          - WBK17DF
          - WBK20DF
          - ZKLF2068.2Z-XL
          - ZKLN2052.2Z-XL
          - WBK25DF
          - WBK25DFD
          - ZKLF2575.2Z-XL
          - ZKLN2557.2Z-XL
          - WBK30DF
          - WBK30DFD
          - ZKLF3080.2Z-XL
          - ZKLN3062.2Z-XL
          - ZKLF30100.2Z-XL
          - ZKLN3072.2Z-XL
          - WBK35DF
          - WBK35DFD
          - ZKLF3590.2Z-XL
          - ZKLN3572.2Z-XL
          - WBK35DFF
          - WBK40DF
          - WBK40DFD
          - ZKLF40100.2Z-XL
          - ZKLN4075.2Z-XL
          - WBK40DFF
          - ZKLF40115.2Z-XL
          - ZKLN4090.2Z-XL
          - ZKLF50115.2Z-XL
          - ZKLN5090.2Z-XL
          - ZKLF50140.2Z-XL
          - ZKLN50110.2Z-XL
          - ZKLF60145.2Z-XL
          - ZKLN60110.2Z-XL
          - ZKLF70155.2Z-XL
          - ZKLN70120.2Z-XL
          - ZKLF80165.2Z-XL
          - ZKLN80130.2Z-XL
          - ZKLF90190.2Z-XL
          - ZKLN90150.2Z-XL
          - ZKLF100200.2Z-XL
          - ZKLN100160.2Z-XL
          description: 'The thrust bearing: a fixed-side unit, `auto` for the plainest that suits the shaft and
            passes, or `none` to leave it to you. Default: `unified` proposes one where nothing is said of the bearing.'
        bearing_dynamic_load_n:
          type: number
          minimum: 1.0
          maximum: 100000000.0
          description: Ca of your own thrust bearing, in place of a support unit. [N]
          x-unit: N
        bearing_permissible_load_n:
          type: number
          minimum: 1.0
          maximum: 100000000.0
          description: The largest axial load on your own thrust bearing, in place of a support unit. [N]
          x-unit: N
        bearing_stiffness_n_um:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'Of one end. Default: from its balls or the support unit, else rigid. [N/µm]'
          x-unit: N/µm
        bearing_ball_count:
          type: integer
          minimum: 3
          maximum: 500
          description: To work out the bearing's stiffness, with ball diameter and preload.
        bearing_ball_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 100.0
          description: Of the bearing's balls. [mm]
          x-unit: mm
        bearing_preload_n:
          type: number
          minimum: 0.1
          maximum: 100000000.0
          description: Of the bearing. [N]
          x-unit: N
        bearing_contact_angle_deg:
          type: number
          minimum: 5.0
          maximum: 90.0
          description: 'Of the bearing. [°] Default: `45`.'
          x-unit: °
          x-default: 45
        housing_stiffness_n_um:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'Of the nut''s and the bearings'' housings together. Default: rigid. [N/µm]'
          x-unit: N/µm
        journal_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          description: 'Of the driven end. Default: the support unit''s, else the root. [mm]'
          x-unit: mm
      additionalProperties: false
    Requirements:
      type: object
      properties:
        life_h:
          type: number
          minimum: 1.0e-06
          maximum: 1000000000.0
          description: 'Pauses count. Default: 20,000 where no life is given. All lives given must hold. [h]'
          x-unit: h
        life_km:
          type: number
          minimum: 1.0e-06
          maximum: 1000000000000.0
          description: Of travel. [km]
          x-unit: km
        life_rev:
          type: number
          minimum: 1.0
          maximum: 1.0e+16
          description: Turns of the screw. [rev]
          x-unit: rev
        reliability_percent:
          type: number
          minimum: 80.0
          maximum: 99.0
          description: 'The share of screws that reach the life. [%] Default: `90`.'
          x-unit: '%'
          x-default: 90
        load_factor:
          type: number
          minimum: 1.0
          maximum: 10.0
          description: 'For shock, on life only. Default: 1.2 to 250 mm/s, 1.5 to 1,000 mm/s, then 2.'
        static_safety:
          type: number
          minimum: 1.0
          maximum: 100.0
          description: 'Static rating over the largest force. Default: the preset''s, else 2.'
        peak_force_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: 'A crash or an emergency stop, in either direction. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        backlash_mm:
          type: number
          minimum: 0.0
          maximum: 100.0
          description: 'The most that is allowed. Default: not checked. [mm]'
          x-unit: mm
        positioning_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          description: 'The error allowed, ±. Default: not checked. [mm]'
          x-unit: mm
        compensation:
          type: string
          enum:
          - none
          - lead
          - linear-scale
          description: 'What the control corrects. Default: `"none"`.'
          x-default: none
        approach:
          type: string
          enum:
          - both-sides
          - one-side
          description: 'From one side, backlash does not enter the positioning error. Default: `"both-sides"`.'
          x-default: both-sides
        stiffness_n_um:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'The least axial stiffness. Default: not checked. [N/µm]'
          x-unit: N/µm
        natural_frequency_hz:
          type: number
          minimum: 0.1
          maximum: 10000.0
          description: The least, of the mass on the drive's stiffness. It is always held to 3 × the rate of the
            work's cycles. [Hz]
          x-unit: Hz
        resolution_mm:
          type: number
          minimum: 1.0e-09
          maximum: 1000.0
          description: The longest step per pulse. Needs `drive.pulses_per_rev`. [mm]
          x-unit: mm
      additionalProperties: false
    Environment:
      type: object
      properties:
        temperature_c:
          type: number
          minimum: -100.0
          maximum: 1000.0
          description: 'Of the screw at work. Default: not checked. [°C]'
          x-unit: °C
        temperature_rise_k:
          type: number
          minimum: 0.0
          maximum: 500.0
          description: 'How much the shaft warms at work; THK expects 2 to 5 K. Default: the preset''s, else none.
            [K]'
          x-unit: K
        frame_temperature_rise_k:
          type: number
          minimum: 0.0
          maximum: 500.0
          description: 'How much the frame warms. Its growth offsets the shaft''s. [K] Default: `0`.'
          x-unit: K
          x-default: 0
        frame_material:
          type: string
          enum:
          - steel
          - cast-iron
          - aluminium
          - granite
          description: 'Sets how much the frame grows as it warms. Default: `"steel"`.'
          x-default: steel
        abbe_offset_mm:
          type: number
          minimum: 0.0
          maximum: 100000.0
          description: 'From the screw''s axis to the point that must be true. [mm] Default: `0`.'
          x-unit: mm
          x-default: 0
        pitching_arcsec:
          type: number
          minimum: 0.0
          maximum: 36000.0
          description: 'The table''s tilt over the stroke, ±. [arcsec] Default: `0`.'
          x-unit: arcsec
          x-default: 0
        raceway_hardness_hrc:
          type: number
          minimum: 30.0
          maximum: 70.0
          description: 'Under 58 the ratings fall. [HRC] Default: `58`.'
          x-unit: HRC
          x-default: 58
      additionalProperties: false
    CurvePoint:
      type: object
      properties:
        speed_rpm:
          type: number
          minimum: 0.0
          maximum: 1000000.0
          description: Of the motor. [rpm]
          x-unit: rpm
        torque_nm:
          type: number
          minimum: 0.0
          maximum: 10000000.0
          description: The most that it gives there. [N·m]
          x-unit: N·m
      required:
      - speed_rpm
      - torque_nm
      additionalProperties: false
    Motor:
      type: object
      properties:
        motor_type:
          type: string
          enum:
          - servo
          - stepper
          description: 'Default: that of `drive`.'
        motor_speed_rpm:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'The motor''s top speed. Default: not checked. [rpm]'
          x-unit: rpm
        motor_rated_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the RMS torque. Default: not checked. [N·m]'
          x-unit: N·m
        motor_peak_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the peak torque. Default: not checked. [N·m]'
          x-unit: N·m
        torque_limit_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the drive lets the motor give. Held against the peak torque. Default: none.
            [N·m]'
          x-unit: N·m
        torque_curve:
          type: array
          minItems: 1
          maxItems: 200
          description: 'By rising speed: straight between points, nothing past the last.'
          items:
            $ref: '#/components/schemas/CurvePoint'
        motor_inertia_kg_m2:
          type: number
          minimum: 1.0e-12
          maximum: 10000.0
          description: 'The rotor''s. Default: left out of the torque. [kg·m²]'
          x-unit: kg·m²
        max_inertia_ratio:
          type: number
          minimum: 0.01
          maximum: 1000000.0
          description: 'Load over motor inertia. Default: above 10 only warns.'
        pulses_per_rev:
          type: number
          minimum: 1.0
          maximum: 10000000000.0
          description: Encoder counts or steps per motor turn. [1/rev]
          x-unit: 1/rev
        motor_shaft_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          description: For the coupling's bore. [mm]
          x-unit: mm
        name:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - name
      additionalProperties: false
    Drive:
      type: object
      properties:
        motor_type:
          type: string
          enum:
          - servo
          - stepper
          description: 'A stepper doubles the default torque margin. Default: `"servo"`.'
          x-default: servo
        motor_speed_rpm:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'The motor''s top speed. Default: not checked. [rpm]'
          x-unit: rpm
        motor_rated_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the RMS torque. Default: not checked. [N·m]'
          x-unit: N·m
        motor_peak_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the peak torque. Default: not checked. [N·m]'
          x-unit: N·m
        torque_limit_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the drive lets the motor give. Held against the peak torque. Default: none.
            [N·m]'
          x-unit: N·m
        torque_curve:
          type: array
          minItems: 1
          maxItems: 200
          description: 'By rising speed: straight between points, nothing past the last.'
          items:
            $ref: '#/components/schemas/CurvePoint'
        motor_inertia_kg_m2:
          type: number
          minimum: 1.0e-12
          maximum: 10000.0
          description: 'The rotor''s. Default: left out of the torque. [kg·m²]'
          x-unit: kg·m²
        max_inertia_ratio:
          type: number
          minimum: 0.01
          maximum: 1000000.0
          description: 'Load over motor inertia. Default: above 10 only warns.'
        pulses_per_rev:
          type: number
          minimum: 1.0
          maximum: 10000000000.0
          description: Encoder counts or steps per motor turn. [1/rev]
          x-unit: 1/rev
        motor_shaft_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          description: For the coupling's bore. [mm]
          x-unit: mm
        torque_margin:
          type: number
          minimum: 1.0
          maximum: 10.0
          description: 'Multiplies both torques. Default: 1, for a stepper 2.'
        max_pulse_rate_hz:
          type: number
          minimum: 1.0
          maximum: 10000000000000.0
          description: The controller's limit. Needs `pulses_per_rev`. [Hz]
          x-unit: Hz
        screws_per_motor:
          type: integer
          minimum: 1
          maximum: 16
          description: 'How many screws one motor turns. Default: `1`.'
          x-default: 1
        belt_force_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          description: 'The radial pull on the driven end. [N] Default: `0`.'
          x-unit: N
          x-default: 0
        belt_overhang_mm:
          type: number
          minimum: 0.0
          maximum: 10000.0
          description: 'From the bearing to that pull. [mm] Default: `0`.'
          x-unit: mm
          x-default: 0
        gear_ratio:
          type: number
          minimum: 0.01
          maximum: 1000.0
          description: 'Motor turns per screw turn. Default: `1`.'
          x-default: 1
        gear_efficiency:
          type: number
          minimum: 0.05
          maximum: 1.0
          description: 'Of the gear or belt. Default: `1`.'
          x-default: 1
        screw_efficiency:
          type: number
          minimum: 0.05
          maximum: 1.0
          description: 'While the motor drives the load. Default: `0.9`.'
          x-default: 0.9
        screw_side_inertia_kg_m2:
          type: number
          minimum: 0.0
          maximum: 10000.0
          description: 'Pulley or coupling on each screw. [kg·m²] Default: `0`.'
          x-unit: kg·m²
          x-default: 0
        motor_side_inertia_kg_m2:
          type: number
          minimum: 0.0
          maximum: 10000.0
          description: 'Pulley or brake on the motor. [kg·m²] Default: `0`.'
          x-unit: kg·m²
          x-default: 0
        friction_torque_nm:
          type: number
          minimum: 0.0
          maximum: 1000000.0
          description: 'Of each screw''s seals and bearings. A support unit''s own is added, where its maker prints
            one. [N·m] Default: `0`.'
          x-unit: N·m
          x-default: 0
        coupling_stiffness_nm_rad:
          type: number
          minimum: 0.001
          maximum: 1000000000000.0
          description: 'In torsion, on the screw''s end. Default: rigid. [N·m/rad]'
          x-unit: N·m/rad
        coupling_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the coupling bears. Held against the motor''s peak torque or the drive''s
            limit, through the gear. Default: not checked. [N·m]'
          x-unit: N·m
        motors:
          type: array
          minItems: 1
          maxItems: 200
          description: 'To choose from: for each screw the least rated torque, then the least rotor inertia, that
            passes. A figure that a motor leaves out is taken from `drive`.'
          items:
            $ref: '#/components/schemas/Motor'
        motor_list:
          type: string
          minLength: 1
          maxLength: 200
          description: In place of `motors`, a stored list by name or id. `example-servos` has generic sizes of
            no maker.
        motor:
          type: string
          minLength: 1
          maxLength: 200
          description: Keeps to the one of those motors that has this name.
        gear_ratios:
          type: array
          minItems: 1
          maxItems: 20
          description: 'To choose from, in place of `gear_ratio`: for each motor, the nearest to 1 that passes.'
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
      additionalProperties: false
    Application:
      type: object
      properties:
        axis:
          $ref: '#/components/schemas/Axis'
        cycle:
          $ref: '#/components/schemas/Cycle'
        moves:
          type: array
          minItems: 1
          maxItems: 10000
          description: One cycle, move by move, within the stroke. A return is assumed unless they end where they
            began.
          items:
            $ref: '#/components/schemas/Move'
        spectrum:
          type: array
          minItems: 1
          maxItems: 10000
          description: Forces at steady speeds, by share of the time.
          items:
            $ref: '#/components/schemas/SpectrumRow'
        profile:
          $ref: '#/components/schemas/WorkProfile'
        mounting:
          $ref: '#/components/schemas/Mounting'
        requirements:
          $ref: '#/components/schemas/Requirements'
        environment:
          $ref: '#/components/schemas/Environment'
        drive:
          $ref: '#/components/schemas/Drive'
      required:
      - axis
      additionalProperties: false
    Options:
      type: object
      properties:
        seals:
          type: string
          enum:
          - standard
          - none
          - labyrinth
          - brush
          - wiper
          - film
          - canvas
          - contact
          - RR
          - ZZ
          - WW
          - TT
          - CC
          - UU
          description: 'A kind of seal, THK''s symbol for one, or `standard`. Default: the nut as its table lists
            it.'
        lubricator:
          type: boolean
          description: 'THK''s QZ lubricator, which lengthens the nut. Default: `false`.'
          x-default: false
      additionalProperties: false
    Filter:
      type: object
      properties:
        makers:
          type: array
          minItems: 1
          maxItems: 50
          description: In any letter case.
          items:
            type: string
            maxLength: 100
        series:
          type: array
          minItems: 1
          maxItems: 100
          description: In any letter case.
          items:
            type: string
            maxLength: 100
        manufacture:
          type: array
          minItems: 1
          maxItems: 2
          items:
            type: string
            enum:
            - rolled
            - ground
        leads_mm:
          type: array
          minItems: 1
          maxItems: 100
          x-unit: mm
          description: '[mm]'
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
        diameters_mm:
          type: array
          minItems: 1
          maxItems: 100
          description: Nominal. [mm]
          x-unit: mm
          items:
            type: number
            minimum: 0.1
            maximum: 1000.0
        min_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          description: Nominal. [mm]
          x-unit: mm
        max_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          description: Nominal. [mm]
          x-unit: mm
        max_grade:
          type: number
          minimum: 0.0
          maximum: 100.0
          description: 5 admits C5, IT5 and finer. A selection without `positioning_mm` assumes 7.
        preloaded:
          type: boolean
          description: Only variants with preload, or only those without.
        nut_forms:
          type: array
          minItems: 1
          maxItems: 3
          items:
            type: string
            enum:
            - flanged
            - cylindrical
            - square
        max_nut_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 2000.0
          description: Of the body; a square nut's width. [mm]
          x-unit: mm
        max_nut_length_mm:
          type: number
          minimum: 0.0
          maximum: 5000.0
          description: With the options asked for. [mm]
          x-unit: mm
        hand:
          type: string
          enum:
          - right
          - left
          description: A selection assumes `right`.
        sold:
          type: boolean
          description: 'Only the variants that the price list sells. Default: `false`.'
          x-default: false
        in_stock:
          type: boolean
          description: 'Only the variants of which the price list has enough in stock. Default: `false`.'
          x-default: false
      additionalProperties: false
    SelectionRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        application:
          $ref: '#/components/schemas/Application'
        method:
          type: string
          enum:
          - unified
          - maker
          description: '`unified` puts every part through the same physics; `maker` follows each part''s own catalogue.
            Default: `"unified"`.'
          x-default: unified
        preset:
          type: string
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          description: A kind of machine, whose typical requirements fill in what is left out.
        options:
          $ref: '#/components/schemas/Options'
        drive_end:
          type: string
          enum:
          - plain
          - keyway
          - flats
          description: 'Its shape in `as_ordered` and drawings. Default: the ordering code''s, else `plain`.'
        detail:
          type: string
          enum:
          - full
          - summary
          description: '`summary` gives the same screws with their verdicts and main figures, but no explanation
            or advice. Default: `"full"`.'
          x-default: full
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        quantity:
          type: integer
          minimum: 1
          maximum: 100000
          description: 'How many such axes the `quote` is for. Default: `1`.'
          x-default: 1
        filter:
          $ref: '#/components/schemas/Filter'
        rank_by:
          type: string
          enum:
          - economy
          - size
          - life
          - stiffness
          - torque
          - margin
          - price
          - motor
          description: '`economy` puts the plainest screw that does the job first. Default: `"economy"`.'
          x-default: economy
        limit:
          type: integer
          minimum: 1
          maximum: 200
          description: 'Most candidates to return. Default: `10`.'
          x-default: 10
        max_per_maker:
          type: integer
          minimum: 1
          maximum: 200
          description: Most candidates from one maker.
      required:
      - application
      additionalProperties: false
    Phase:
      type: object
      properties:
        entry:
          type: integer
          description: Its move or spectrum row, from 0. A cycle has two moves.
        kind:
          type: string
          enum:
          - accelerate
          - run
          - brake
          - pause
        force_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        speed_mm_s:
          type:
          - number
          - 'null'
          description: The phase's highest. Null where a spectrum gives turns. [mm/s]
          x-unit: mm/s
        speed_rpm:
          type:
          - number
          - 'null'
          description: Where a spectrum gives it. [rpm]
          x-unit: rpm
        distance_mm:
          type:
          - number
          - 'null'
          description: Null in a spectrum. [mm]
          x-unit: mm
        duration_s:
          type:
          - number
          - 'null'
          description: Null in a spectrum. [s]
          x-unit: s
        time_percent:
          type:
          - number
          - 'null'
          x-unit: '%'
          description: '[%]'
        torque_nm:
          type:
          - number
          - 'null'
          description: At the motor, with the rated part or a selection's first candidate. [N·m]
          x-unit: N·m
        motor_speed_rpm:
          type:
          - number
          - 'null'
          description: The phase's highest, with that part. [rpm]
          x-unit: rpm
      required:
      - distance_mm
      - duration_s
      - entry
      - force_n
      - kind
      - motor_speed_rpm
      - speed_mm_s
      - speed_rpm
      - time_percent
      - torque_nm
      additionalProperties: true
    PartSummary:
      type: object
      properties:
        id:
          type: string
          description: '`maker:model`, the same in every edition.'
        maker:
          type:
          - string
          - 'null'
        edition:
          type:
          - string
          - 'null'
          description: The edition's name.
        series:
          type:
          - string
          - 'null'
        model:
          type: string
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type:
          - number
          - 'null'
          description: Null where the maker prints none. [mm]
          x-unit: mm
        dynamic_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        nut_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        sku:
          type:
          - string
          - 'null'
          description: 'Of the nut or assembly: from the price list, else from an imported catalogue.'
        price:
          type:
          - number
          - 'null'
          description: Of one piece with that SKU. The whole screw's is in `quote`.
        currency:
          type:
          - string
          - 'null'
          description: Of the price, where it is named.
      required:
      - currency
      - dynamic_load_n
      - edition
      - id
      - lead_mm
      - maker
      - model
      - nominal_diameter_mm
      - nut_diameter_mm
      - nut_length_mm
      - nut_stiffness_n_um
      - price
      - root_diameter_mm
      - series
      - sku
      - static_load_n
      additionalProperties: true
    RatedVariant:
      type: object
      properties:
        grade:
          type:
          - string
          - 'null'
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - rolled
          - ground
          - null
        clearance:
          type:
          - string
          - 'null'
        preload_n:
          type:
          - number
          - 'null'
          description: The preload to order; 0 for none. [N]
          x-unit: N
        hand:
          type: string
          enum:
          - right
          - left
        overall_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
      required:
      - clearance
      - grade
      - hand
      - manufacture
      - overall_length_mm
      - preload_n
      additionalProperties: true
    CheckResult:
      type: object
      properties:
        status:
          type: string
          enum:
          - pass
          - fail
          - unknown
          - not_applicable
        value:
          type:
          - number
          - 'null'
        limit:
          type:
          - number
          - 'null'
        unit:
          type: string
          description: Of the value and the limit.
        utilisation:
          type:
          - number
          - 'null'
          description: Up to 1 passes. Null where it is unknown, not applicable or without bound.
        inputs:
          type: object
          description: The numbers put in.
          additionalProperties:
            type:
            - number
            - 'null'
        rule:
          type: string
          description: An id that `/v1/methods` explains.
      required:
      - inputs
      - limit
      - rule
      - status
      - unit
      - utilisation
      - value
      additionalProperties: true
    Checks:
      type: object
      properties:
        life:
          description: Fatigue life
          $ref: '#/components/schemas/CheckResult'
        static_load:
          description: Static load
          $ref: '#/components/schemas/CheckResult'
        buckling:
          description: Buckling
          $ref: '#/components/schemas/CheckResult'
        shaft_stress:
          description: Shaft stress
          $ref: '#/components/schemas/CheckResult'
        shaft_end:
          description: Shaft end
          $ref: '#/components/schemas/CheckResult'
        support_load:
          description: Support load
          $ref: '#/components/schemas/CheckResult'
        support_life:
          description: Support life
          $ref: '#/components/schemas/CheckResult'
        critical_speed:
          description: Critical speed
          $ref: '#/components/schemas/CheckResult'
        ball_speed:
          description: Ball speed
          $ref: '#/components/schemas/CheckResult'
        permissible_load:
          description: Permissible load
          $ref: '#/components/schemas/CheckResult'
        shaft_length:
          description: Shaft length
          $ref: '#/components/schemas/CheckResult'
        backlash:
          description: Backlash
          $ref: '#/components/schemas/CheckResult'
        positioning:
          description: Positioning
          $ref: '#/components/schemas/CheckResult'
        stiffness:
          description: Stiffness
          $ref: '#/components/schemas/CheckResult'
        resolution:
          description: Resolution
          $ref: '#/components/schemas/CheckResult'
        motor_speed:
          description: Motor speed
          $ref: '#/components/schemas/CheckResult'
        pulse_rate:
          description: Pulse rate
          $ref: '#/components/schemas/CheckResult'
        peak_torque:
          description: Peak torque
          $ref: '#/components/schemas/CheckResult'
        rms_torque:
          description: RMS torque
          $ref: '#/components/schemas/CheckResult'
        inertia_ratio:
          description: Inertia ratio
          $ref: '#/components/schemas/CheckResult'
        temperature:
          description: Temperature
          $ref: '#/components/schemas/CheckResult'
        resonance:
          description: Resonance
          $ref: '#/components/schemas/CheckResult'
        coupling_torque:
          description: Coupling torque
          $ref: '#/components/schemas/CheckResult'
      required:
      - backlash
      - ball_speed
      - buckling
      - critical_speed
      - inertia_ratio
      - life
      - motor_speed
      - peak_torque
      - permissible_load
      - positioning
      - pulse_rate
      - resolution
      - rms_torque
      - shaft_end
      - shaft_length
      - shaft_stress
      - static_load
      - stiffness
      - support_life
      - support_load
      - temperature
      additionalProperties: true
    Figures:
      type: object
      properties:
        max_force_n:
          type:
          - number
          - 'null'
          description: The largest of any phase, or the peak force. On one screw, without the load factor. [N]
          x-unit: N
        dynamic_load_n:
          type:
          - number
          - 'null'
          description: As derated for this variant. [N]
          x-unit: N
        static_load_n:
          type:
          - number
          - 'null'
          description: As derated for this variant. [N]
          x-unit: N
        max_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        mean_speed_rpm:
          type:
          - number
          - 'null'
          description: Over the whole cycle, pauses included. [rpm]
          x-unit: rpm
        thread_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        free_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        loaded_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        mean_load_n:
          type:
          - number
          - 'null'
          description: The larger direction's cubic mean, before any factor. [N]
          x-unit: N
        equivalent_load_n:
          type:
          - number
          - 'null'
          description: The one steady load that gives the same life. [N]
          x-unit: N
        required_dynamic_load_n:
          type:
          - number
          - 'null'
          description: The rating that would just give the life asked for. [N]
          x-unit: N
        load_factor:
          type:
          - number
          - 'null'
        life_rev:
          type:
          - number
          - 'null'
          x-unit: rev
          description: '[rev]'
        life_h:
          type:
          - number
          - 'null'
          x-unit: h
          description: '[h]'
        life_km:
          type:
          - number
          - 'null'
          x-unit: km
          description: '[km]'
        static_safety:
          type:
          - number
          - 'null'
        permissible_ball_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        permissible_whirl_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        permissible_buckling_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        permissible_shaft_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        shaft_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        bearing_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        backlash_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        positioning_error_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        lead_compensation_um:
          type:
          - number
          - 'null'
          description: The travel deviation to order over the thread, for the temperature rise. [µm]
          x-unit: µm
        preload_torque_nm:
          type:
          - number
          - 'null'
          description: At the screw. [N·m]
          x-unit: N·m
        load_inertia_kg_m2:
          type:
          - number
          - 'null'
          description: At the motor, without its rotor. [kg·m²]
          x-unit: kg·m²
        steady_torque_nm:
          type:
          - number
          - 'null'
          description: At the motor and before the margin, as are the peak, RMS and holding torques. [N·m]
          x-unit: N·m
        peak_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        rms_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        holding_torque_nm:
          type:
          - number
          - 'null'
          description: The largest at rest. [N·m]
          x-unit: N·m
        brake_torque_nm:
          type:
          - number
          - 'null'
          description: 'At the screw: the heaviest mass''s weight, without the counterbalance. [N·m]'
          x-unit: N·m
        peak_power_w:
          type:
          - number
          - 'null'
          x-unit: W
          description: '[W]'
        lead_angle_deg:
          type:
          - number
          - 'null'
          x-unit: °
          description: '[°]'
        driving_efficiency:
          type:
          - number
          - 'null'
        back_driving_efficiency:
          type:
          - number
          - 'null'
        back_driving_torque_nm:
          type:
          - number
          - 'null'
          description: At the screw, under the largest force. [N·m]
          x-unit: N·m
        motor_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        pulse_rate_hz:
          type:
          - number
          - 'null'
          x-unit: Hz
          description: '[Hz]'
        resolution_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        required_pulses_per_rev:
          type:
          - number
          - 'null'
          x-unit: 1/rev
          description: '[1/rev]'
        step_angle_deg:
          type:
          - number
          - 'null'
          description: The motor's angle for one step of the resolution. [°]
          x-unit: °
        inertia_ratio:
          type:
          - number
          - 'null'
        required_motor_inertia_kg_m2:
          type:
          - number
          - 'null'
          x-unit: kg·m²
          description: '[kg·m²]'
        required_journal_diameter_mm:
          type:
          - number
          - 'null'
          description: The smallest driven end that would do. [mm]
          x-unit: mm
        motor_thrust_n:
          type:
          - number
          - 'null'
          description: What the motor's peak torque can push one screw with. [N]
          x-unit: N
        permissible_speed_mm_s:
          type:
          - number
          - 'null'
          x-unit: mm/s
          description: '[mm/s]'
        required_pretension_n:
          type:
          - number
          - 'null'
          description: The pretension that would absorb the temperature rise. [N]
          x-unit: N
        sag_mm:
          type:
          - number
          - 'null'
          description: Of the longest span, under the shaft's own weight. [mm]
          x-unit: mm
        screw_supports:
          type:
          - number
          - 'null'
          description: How many were counted.
        twist_stiffness_n_um:
          type:
          - number
          - 'null'
          description: The shaft's twist, as a stiffness along the axis. [N/µm]
          x-unit: N/µm
        drive_stiffness_n_um:
          type:
          - number
          - 'null'
          description: '`stiffness_n_um` with the twist. [N/µm]'
          x-unit: N/µm
        natural_frequency_hz:
          type:
          - number
          - 'null'
          description: Of the mass on the drive stiffness. [Hz]
          x-unit: Hz
        required_bearing_dynamic_load_n:
          type:
          - number
          - 'null'
          description: Of a thrust bearing that gives the life asked for. [N]
          x-unit: N
        max_bearing_bore_mm:
          type:
          - number
          - 'null'
          description: The largest that the shaft can take. [mm]
          x-unit: mm
        friction_power_w:
          type:
          - number
          - 'null'
          description: The mean loss in one screw and its bearings. [W]
          x-unit: W
        safe_torque_limit_nm:
          type:
          - number
          - 'null'
          description: 'At the motor: the most whose thrust the axis bears. [N·m]'
          x-unit: N·m
        motor_brake_torque_nm:
          type:
          - number
          - 'null'
          description: '`brake_torque_nm` at the motor. [N·m]'
          x-unit: N·m
        regenerated_power_w:
          type:
          - number
          - 'null'
          description: The most that the load drives back into the motor. [W]
          x-unit: W
        life_cycles:
          type:
          - number
          - 'null'
          description: Runs of the work; for a spectrum, out and back over the stroke.
      required:
      - back_driving_efficiency
      - back_driving_torque_nm
      - backlash_mm
      - bearing_stiffness_n_um
      - brake_torque_nm
      - driving_efficiency
      - dynamic_load_n
      - equivalent_load_n
      - free_length_mm
      - holding_torque_nm
      - inertia_ratio
      - lead_angle_deg
      - lead_compensation_um
      - life_h
      - life_km
      - life_rev
      - load_factor
      - load_inertia_kg_m2
      - loaded_length_mm
      - max_force_n
      - max_speed_rpm
      - mean_load_n
      - mean_speed_rpm
      - motor_speed_rpm
      - motor_thrust_n
      - nut_stiffness_n_um
      - peak_power_w
      - peak_torque_nm
      - permissible_ball_speed_rpm
      - permissible_buckling_load_n
      - permissible_shaft_load_n
      - permissible_speed_mm_s
      - permissible_whirl_speed_rpm
      - positioning_error_mm
      - preload_torque_nm
      - pulse_rate_hz
      - required_dynamic_load_n
      - required_journal_diameter_mm
      - required_motor_inertia_kg_m2
      - required_pretension_n
      - required_pulses_per_rev
      - resolution_mm
      - rms_torque_nm
      - shaft_stiffness_n_um
      - static_load_n
      - static_safety
      - steady_torque_nm
      - step_angle_deg
      - stiffness_n_um
      - thread_length_mm
      additionalProperties: true
    ErrorBudget:
      type: object
      properties:
        lead_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        thermal_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        pitching_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        stretch_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        backlash_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        twist_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
      required:
      - backlash_mm
      - lead_mm
      - pitching_mm
      - stretch_mm
      - thermal_mm
      additionalProperties: true
    Erratum:
      type: object
      properties:
        field:
          type: string
        kind:
          type: string
          enum:
          - corrected
          - doubtful
          - lost
        printed:
          description: ''
        used:
          description: ''
        reason:
          type: string
      required:
      - field
      - kind
      - printed
      - reason
      - used
      additionalProperties: true
    Note:
      type: object
      properties:
        code:
          type: string
          description: Stable, for programs.
        pointer:
          type: string
          description: The request's field that it concerns, or empty.
        value:
          description: What was assumed, or the figure that is warned of.
        message:
          type: string
        severity:
          type: string
          description: Of a warning. A `hazard` can break the machine or hurt someone, and only you can settle it.
          x-extensible-enum:
          - hazard
          - caution
          - note
      required:
      - code
      - message
      - pointer
      - value
      additionalProperties: true
    Advice:
      type: object
      properties:
        code:
          type: string
          description: What is changed.
        patch:
          type: object
          description: A JSON merge patch on the request.
          additionalProperties: true
        message:
          type: string
        part_id:
          type: string
          description: The part that then passes.
      required:
      - code
      - message
      - part_id
      - patch
      additionalProperties: true
    FarEndSupport:
      type: object
      properties:
        name:
          type: string
        bore_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        shaft_end_shapes:
          type: array
          description: THK's symbols for the shaft ends that fit.
          items:
            type: string
        journal_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        radial_dynamic_load_n:
          type:
          - number
          - 'null'
          description: Null for a fixed-side unit. [N]
          x-unit: N
        radial_static_load_n:
          type:
          - number
          - 'null'
          description: Null for a fixed-side unit. [N]
          x-unit: N
      required:
      - bore_mm
      - journal_length_mm
      - name
      - shaft_end_shapes
      additionalProperties: true
    SupportSet:
      type: object
      properties:
        name:
          type: string
          description: The fixed-side unit.
        form:
          type: string
          enum:
          - square
          - round
          description: The housing's shape.
        bore_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        permissible_load_n:
          type: number
          description: Static, axial. [N]
          x-unit: N
        dynamic_load_n:
          type: number
          description: Axial. [N]
          x-unit: N
        stiffness_n_um:
          type: number
          description: Axial. [N/µm]
          x-unit: N/µm
        shaft_end_shapes:
          type: array
          description: 'THK''s symbols: 1 is plain, 2 has a keyway, 3 has flats.'
          items:
            type: string
        journal_length_mm:
          type: number
          description: Bearing seat and lock nut thread. [mm]
          x-unit: mm
        drive_end_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        drive_end_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lock_nut:
          type: string
          description: Supplied with the unit.
        lock_nut_thread:
          type: string
        far_end:
          description: Null for a free end, or where THK makes no partner.
          anyOf:
          - $ref: '#/components/schemas/FarEndSupport'
          - type: 'null'
      required:
      - bore_mm
      - drive_end_diameter_mm
      - drive_end_length_mm
      - dynamic_load_n
      - form
      - journal_length_mm
      - lock_nut
      - lock_nut_thread
      - name
      - permissible_load_n
      - shaft_end_shapes
      - stiffness_n_um
      additionalProperties: true
    Supports:
      type: object
      properties:
        rated_unit:
          type:
          - string
          - 'null'
          description: The unit that the support checks rated; no other's life is checked.
        units:
          type: array
          description: The rated unit, and those that suit shaft, force and torque.
          items:
            $ref: '#/components/schemas/SupportSet'
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - source
      - units
      additionalProperties: true
    NutBracket:
      type: object
      properties:
        name:
          type: string
        width_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        mass_kg:
          type: number
          x-unit: kg
          description: '[kg]'
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - length_mm
      - mass_kg
      - name
      - source
      - width_mm
      additionalProperties: true
    StandardJournal:
      type: object
      properties:
        drive_end_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        drive_end_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        bearing_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lock_nut_thread:
          type: string
        keyway_width_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        keyway_depth_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        keyway_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        unsuitable:
          type:
          - string
          - 'null'
          description: Why this shaft end does not suit the application.
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - bearing_diameter_mm
      - drive_end_diameter_mm
      - drive_end_length_mm
      - keyway_depth_mm
      - keyway_length_mm
      - keyway_width_mm
      - lock_nut_thread
      - source
      additionalProperties: true
    PreloadToOrder:
      type: object
      properties:
        preload_n:
          type: number
          description: 'The rating holds for this preload: order it. [N]'
          x-unit: N
        drag_torque_nm:
          type: number
          description: To turn the screw without load. [N·m]
          x-unit: N·m
        tolerance_percent:
          type:
          - number
          - 'null'
          description: Either way. Null where the maker promises none. [%]
          x-unit: '%'
        min_drag_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        max_drag_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - drag_torque_nm
      - preload_n
      - source
      additionalProperties: true
    GreaseSupply:
      type: object
      properties:
        amount_cm3:
          type:
          - number
          - 'null'
          description: Each time.
        interval_h:
          type:
          - number
          - 'null'
          description: Operating hours between greasings. [h]
          x-unit: h
        slow_interval_h:
          type: number
          description: The same for a screw that runs slowly. [h]
          x-unit: h
        interval_km:
          type: number
          description: The travel that `interval_h` comes from. [km]
          x-unit: km
        interval_months:
          type:
          - number
          - 'null'
          description: Grease after this time even if the hours are not reached.
        nlgi_classes:
          type: array
          description: The consistencies that suit the load and speed.
          items:
            type: integer
        pressure_additives:
          type: boolean
          description: Whether the load calls for them.
      additionalProperties: true
    OilSupply:
      type: object
      properties:
        amount_cm3:
          type:
          - number
          - 'null'
          description: Each time.
        interval_min:
          type:
          - number
          - 'null'
          description: Minutes between feeds.
        slow_interval_min:
          type: number
          description: The same for a screw that runs slowly.
        min_viscosity_grade:
          type:
          - integer
          - 'null'
          description: ISO VG.
        max_viscosity_grade:
          type:
          - integer
          - 'null'
          description: ISO VG.
      additionalProperties: true
    Lubrication:
      type: object
      properties:
        lubricant:
          type: string
          enum:
          - grease
          - oil
          description: Grease, unless the maker's table rules it out.
        grease:
          description: Null where the maker lists no grease for this speed.
          anyOf:
          - $ref: '#/components/schemas/GreaseSupply'
          - type: 'null'
        oil:
          $ref: '#/components/schemas/OilSupply'
        note:
          type: string
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - lubricant
      - note
      - oil
      - source
      additionalProperties: true
    SealOption:
      type: object
      properties:
        seal:
          type: string
          enum:
          - none
          - labyrinth
          - brush
          - wiper
          - film
          - canvas
          - contact
          description: As a request's `options.seals` names it.
        symbol:
          type: string
          description: In the ordering code.
        lubricator:
          type: boolean
        standard:
          type: boolean
          description: What the maker supplies when asked for seals and no more.
        on_request:
          type: boolean
          description: The maker must confirm it.
        nut_length_mm:
          type:
          - number
          - 'null'
          description: With this option. [mm]
          x-unit: mm
        unsuitable:
          type:
          - string
          - 'null'
          description: Why this option does not suit the application.
      required:
      - lubricator
      - on_request
      - seal
      - standard
      - symbol
      additionalProperties: true
    Seals:
      type: object
      properties:
        options:
          type: array
          items:
            $ref: '#/components/schemas/SealOption'
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - options
      - source
      additionalProperties: true
    LeadTolerance:
      type: object
      properties:
        grade:
          type: string
        thread_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        mean_deviation_um:
          type:
          - number
          - 'null'
          description: Either way, over the thread. [µm]
          x-unit: µm
        fluctuation_um:
          type:
          - number
          - 'null'
          description: About the mean line, over the thread. [µm]
          x-unit: µm
        fluctuation_per_300mm_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
        fluctuation_per_turn_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
        error_per_300mm_um:
          type:
          - number
          - 'null'
          description: 'Either way: the limit of a transport grade. [µm]'
          x-unit: µm
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - grade
      - source
      - thread_length_mm
      additionalProperties: true
    Runouts:
      type: object
      properties:
        shaft_um:
          type: number
          description: Radial, of the whole shaft. [µm]
          x-unit: µm
        raceway_um:
          type: number
          description: Radial, of the raceway to the journals. [µm]
          x-unit: µm
        bearing_seat_um:
          type: number
          description: Radial, of a bearing's seat. [µm]
          x-unit: µm
        drive_end_um:
          type: number
          description: Radial, of the drive end to the journals. [µm]
          x-unit: µm
        shoulder_um:
          type: number
          description: Axial, of the bearing's shoulder. [µm]
          x-unit: µm
        flange_face_um:
          type: number
          description: Axial, of the nut's flange. [µm]
          x-unit: µm
        nut_body_um:
          type: number
          description: Radial, of the nut's outside. [µm]
          x-unit: µm
        nut_face_parallelism_um:
          type: number
          description: Of a square nut's mounting face to the shaft. [µm]
          x-unit: µm
        source:
          type: string
          description: The catalogue table that these figures come from.
      required:
      - source
      additionalProperties: true
    Accessories:
      type: object
      properties:
        supports:
          description: THK's support units, for any maker's shaft.
          anyOf:
          - $ref: '#/components/schemas/Supports'
          - type: 'null'
        nut_bracket:
          anyOf:
          - $ref: '#/components/schemas/NutBracket'
          - type: 'null'
        journal:
          description: The maker's recommended shaft end.
          anyOf:
          - $ref: '#/components/schemas/StandardJournal'
          - type: 'null'
        preload:
          anyOf:
          - $ref: '#/components/schemas/PreloadToOrder'
          - type: 'null'
        lubrication:
          $ref: '#/components/schemas/Lubrication'
        seals:
          anyOf:
          - $ref: '#/components/schemas/Seals'
          - type: 'null'
        lead_tolerance:
          anyOf:
          - $ref: '#/components/schemas/LeadTolerance'
          - type: 'null'
        runouts:
          description: Each only where the maker prints it.
          anyOf:
          - $ref: '#/components/schemas/Runouts'
          - type: 'null'
      required:
      - journal
      - lead_tolerance
      - lubrication
      - nut_bracket
      - preload
      - runouts
      - seals
      - supports
      additionalProperties: true
    Reliance:
      type: object
      properties:
        pointer:
          type: string
          description: The request's field.
        assumed:
          type:
          - number
          - 'null'
          description: What was rated. Null for a stiffness taken as rigid.
        fails_at:
          type: number
          description: The nearest value found that no longer passes.
        check:
          type: string
          description: The id of the check that gives way there. The list may grow.
        verdict:
          type: string
          enum:
          - fail
          - unknown
          description: The rating's verdict there.
        patch:
          type: object
          description: A JSON merge patch on the rating's request that gives that verdict. It fixes what was chosen.
          additionalProperties: true
        message:
          type: string
      required:
      - assumed
      - check
      - fails_at
      - message
      - patch
      - pointer
      - verdict
      additionalProperties: true
    Reserve:
      type: object
      properties:
        quantity:
          type: string
          description: '`mass`, `speed`, `force` or `stroke`. The list may grow.'
        pointer:
          type: string
          description: The request's field, or its list.
        given:
          type: number
          description: 'In that field''s unit. Of several values, the largest: they grow in proportion.'
        fails_at:
          type: number
          description: The least value found that no longer passes.
        check:
          type: string
          description: The id of the check that gives way there. The list may grow.
        verdict:
          type: string
          enum:
          - fail
          - unknown
          description: The rating's verdict there.
        patch:
          type: object
          description: A JSON merge patch on the rating's request that gives that verdict. It fixes what was chosen.
          additionalProperties: true
        message:
          type: string
      required:
      - check
      - fails_at
      - given
      - message
      - patch
      - pointer
      - quantity
      - verdict
      additionalProperties: true
    QuoteLine:
      type: object
      properties:
        item:
          type: string
          x-extensible-enum:
          - nut
          - shaft
          - assembly
          - cutting
          - end
          - support_unit
          - option
        sku:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
          description: The list's own, else the model, size, unit or option.
        quantity:
          type: number
          description: For all the screws that were asked for, in whole steps of length.
        unit:
          type: string
          x-extensible-enum:
          - piece
          - metre
        unit_price:
          type:
          - string
          - 'null'
          description: 'Null: on request.'
        amount:
          type:
          - string
          - 'null'
          description: Quantity × unit price, rounded half up.
      required:
      - amount
      - description
      - item
      - quantity
      - sku
      - unit
      - unit_price
      additionalProperties: true
    Quote:
      type: object
      properties:
        currency:
          type: string
        total:
          type:
          - string
          - 'null'
          description: Of the lines. Null where anything is `unpriced`.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/QuoteLine'
        suggested:
          type: array
          description: A support unit that was only proposed. Not in the total.
          items:
            $ref: '#/components/schemas/QuoteLine'
        unpriced:
          type: array
          description: The items that are needed, and are not sold or are on request.
          items:
            type: string
            x-extensible-enum:
            - nut
            - shaft
            - assembly
            - cutting
            - end
            - support_unit
            - option
        in_stock:
          type:
          - boolean
          - 'null'
          description: 'Whether there is enough for every line. Null: a stock is not known.'
        lead_time_days:
          type:
          - integer
          - 'null'
          description: 'The longest of the lines. Null: not known.'
      required:
      - currency
      - in_stock
      - lead_time_days
      - lines
      - suggested
      - total
      - unpriced
      additionalProperties: true
    ChosenDrive:
      type: object
      properties:
        motor:
          type:
          - string
          - 'null'
          description: Its name. Null where only ratios were offered.
        gear_ratio:
          type: number
        unmet:
          type: array
          description: 'Of the nearest: its checks that fail or are unknown.'
          items:
            type: string
        message:
          type: string
          description: 'Of the nearest, in a full result: why it does not pass.'
      required:
      - gear_ratio
      - motor
      additionalProperties: true
    RequiredMotor:
      type: object
      properties:
        motor_rated_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        motor_peak_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        motor_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        motor_inertia_kg_m2:
          type:
          - number
          - 'null'
          description: The least. The torques allow for it; a heavier rotor needs more. [kg·m²]
          x-unit: kg·m²
      required:
      - motor_inertia_kg_m2
      - motor_peak_torque_nm
      - motor_rated_torque_nm
      - motor_speed_rpm
      additionalProperties: true
    RequiredCoupling:
      type: object
      properties:
        torque_nm:
          type:
          - number
          - 'null'
          description: What the motor can put through it; without one, the required motor. [N·m]
          x-unit: N·m
        screw_bore_mm:
          type:
          - number
          - 'null'
          description: The journal. Null with a turning nut. [mm]
          x-unit: mm
        motor_bore_mm:
          type:
          - number
          - 'null'
          description: The motor's shaft. Null where that is not given, or behind a gear. [mm]
          x-unit: mm
        stiffness_nm_rad:
          type:
          - number
          - 'null'
          description: At which it costs a tenth of the natural frequency. [N·m/rad]
          x-unit: N·m/rad
      required:
      - motor_bore_mm
      - screw_bore_mm
      - stiffness_nm_rad
      - torque_nm
      additionalProperties: true
    ChartPoint:
      type: object
      properties:
        speed_rpm:
          type: number
          x-unit: rpm
          description: '[rpm]'
        torque_nm:
          type: number
          x-unit: N·m
          description: '[N·m]'
      required:
      - speed_rpm
      - torque_nm
      additionalProperties: true
    WorkingPoint:
      type: object
      properties:
        speed_rpm:
          type: number
          x-unit: rpm
          description: '[rpm]'
        torque_nm:
          type: number
          x-unit: N·m
          description: '[N·m]'
        kind:
          type: string
          description: As in `load`.
          x-extensible-enum:
          - accelerate
          - run
          - brake
          - pause
      required:
      - kind
      - speed_rpm
      - torque_nm
      additionalProperties: true
    MotorChart:
      type: object
      properties:
        peak:
          type: array
          description: The line of the most that it gives. Empty where that is not known.
          items:
            $ref: '#/components/schemas/ChartPoint'
        rated:
          type: array
          description: Likewise, of its continuous torque.
          items:
            $ref: '#/components/schemas/ChartPoint'
        points:
          type: array
          description: 'At most 24: at each speed, the phases that need most.'
          items:
            $ref: '#/components/schemas/WorkingPoint'
        rms:
          description: At the mean speed.
          $ref: '#/components/schemas/ChartPoint'
        torque_margin:
          type: number
      required:
      - peak
      - points
      - rated
      - rms
      - torque_margin
      additionalProperties: true
    Keyway:
      type: object
      properties:
        width_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        depth_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        width_fit:
          type:
          - string
          - 'null'
          description: An ISO 286 class, such as `h6`.
        depth_tolerance_mm:
          type:
          - number
          - 'null'
          description: It may be deeper by this much. [mm]
          x-unit: mm
      required:
      - depth_mm
      - length_mm
      - width_mm
      additionalProperties: true
    Flats:
      type: object
      properties:
        arrangement:
          type: string
          description: How the two flats stand to each other.
          x-extensible-enum:
          - opposite
          - right_angle
        across_mm:
          type: number
          description: From a flat to the other side, which is round unless they are opposite. [mm]
          x-unit: mm
        length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        start_mm:
          type: number
          description: From the step's beginning. [mm]
          x-unit: mm
      required:
      - across_mm
      - arrangement
      - length_mm
      - start_mm
      additionalProperties: true
    ShaftStep:
      type: object
      properties:
        kind:
          type: string
          description: '`plain` is what the thread leaves of the shaft''s body. `undimensioned` is room for ends
            whose shape is not known, and has the shaft''s diameter.'
          x-extensible-enum:
          - drive_end
          - lock_nut_thread
          - bearing_seat
          - ring_groove
          - ring_collar
          - plain
          - undimensioned
        diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        fit:
          type:
          - string
          - 'null'
          description: An ISO 286 class, such as `h6`.
        length_fit:
          type:
          - string
          - 'null'
          description: An ISO 286 class, such as `h6`.
        thread:
          type:
          - string
          - 'null'
          description: Such as `M15×1`.
        keyway:
          anyOf:
          - $ref: '#/components/schemas/Keyway'
          - type: 'null'
        flats:
          anyOf:
          - $ref: '#/components/schemas/Flats'
          - type: 'null'
      required:
      - diameter_mm
      - kind
      - length_mm
      additionalProperties: true
    ShaftEnd:
      type: object
      properties:
        support_unit:
          type:
          - string
          - 'null'
          description: The bearing that it takes.
        shape:
          type:
          - string
          - 'null'
          description: The maker's name for it, such as `H2`, `K` or `S2-20`.
        steps:
          type: array
          description: At both ends they run from the drive towards the far end.
          items:
            $ref: '#/components/schemas/ShaftStep'
        source:
          type:
          - string
          - 'null'
          description: The catalogue table that the steps come from.
      required:
      - shape
      - source
      - steps
      - support_unit
      additionalProperties: true
    SquareBody:
      type: object
      properties:
        width_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        height_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        centre_height_mm:
          type: number
          description: Of the axis over the mounting face. [mm]
          x-unit: mm
      required:
      - centre_height_mm
      - height_mm
      - width_mm
      additionalProperties: true
    Flange:
      type: object
      properties:
        diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        thickness_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        width_mm:
          type:
          - number
          - 'null'
          description: Across two flats. Null where none are listed. [mm]
          x-unit: mm
        offset_mm:
          type:
          - number
          - 'null'
          description: From the nut's nearer end. [mm]
          x-unit: mm
      required:
      - diameter_mm
      - offset_mm
      - thickness_mm
      - width_mm
      additionalProperties: true
    MountingHoles:
      type: object
      properties:
        bolt_circle_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        count:
          type:
          - integer
          - 'null'
        angles_deg:
          type:
          - array
          - 'null'
          description: From the flange's long axis, which is parallel to its flats. [°]
          x-unit: °
          items:
            type: number
        counterbore_diameter_mm:
          type:
          - number
          - 'null'
          description: In the face that looks away from the nut's body. [mm]
          x-unit: mm
        counterbore_depth_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
      required:
      - angles_deg
      - bolt_circle_mm
      - count
      - counterbore_depth_mm
      - counterbore_diameter_mm
      - diameter_mm
      additionalProperties: true
    MountingThread:
      type: object
      properties:
        size:
          type: string
          description: Such as `M35×1.5`.
        diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        length_mm:
          type: number
          description: A part of the nut's. [mm]
          x-unit: mm
      required:
      - diameter_mm
      - length_mm
      - size
      additionalProperties: true
    OrderedNut:
      type: object
      properties:
        form:
          type:
          - string
          - 'null'
          x-extensible-enum:
          - flanged
          - cylindrical
          - square
        length_mm:
          type:
          - number
          - 'null'
          description: With its seals and lubricator. [mm]
          x-unit: mm
        diameter_mm:
          type:
          - number
          - 'null'
          description: Of a round body. [mm]
          x-unit: mm
        fit:
          type:
          - string
          - 'null'
          description: An ISO 286 class, such as `h6`.
        square:
          anyOf:
          - $ref: '#/components/schemas/SquareBody'
          - type: 'null'
        flange:
          anyOf:
          - $ref: '#/components/schemas/Flange'
          - type: 'null'
        flange_towards:
          type: string
          enum:
          - fixed_end
          - far_end
          description: THK's symbol G turns the nut round.
        holes:
          anyOf:
          - $ref: '#/components/schemas/MountingHoles'
          - type: 'null'
        keyway:
          anyOf:
          - $ref: '#/components/schemas/Keyway'
          - type: 'null'
        oil_hole:
          type:
          - string
          - 'null'
          description: Such as `M6`, `Rc1/8` or `Ø3`.
        fit_length_mm:
          type:
          - number
          - 'null'
          description: From the flange, where the fit holds only so far. [mm]
          x-unit: mm
        mounting_thread:
          anyOf:
          - $ref: '#/components/schemas/MountingThread'
          - type: 'null'
      required:
      - diameter_mm
      - fit
      - flange
      - flange_towards
      - form
      - holes
      - keyway
      - length_mm
      - oil_hole
      - square
      additionalProperties: true
    OrderedScrew:
      type: object
      properties:
        model:
          type: string
        maker:
          type:
          - string
          - 'null'
        ordering_code:
          type:
          - string
          - 'null'
        hand:
          type: string
          enum:
          - right
          - left
        grade:
          type:
          - string
          - 'null'
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - rolled
          - ground
          - null
        clearance:
          type:
          - string
          - 'null'
        preload_n:
          type:
          - number
          - 'null'
          description: 0 for none. Null where the maker fixes it and does not print it. [N]
          x-unit: N
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        pitch_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        shaft_bore_mm:
          type:
          - number
          - 'null'
          description: Of a hollow shaft. [mm]
          x-unit: mm
        overall_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        thread_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        fixed_end:
          description: The driven one.
          $ref: '#/components/schemas/ShaftEnd'
        far_end:
          $ref: '#/components/schemas/ShaftEnd'
        nut:
          $ref: '#/components/schemas/OrderedNut'
        lead_tolerances_um:
          type: object
          description: Those of `accessories.lead_tolerance` that are printed. [µm]
          x-unit: µm
          additionalProperties:
            type: number
        runouts_um:
          type: object
          description: Those of `accessories.runouts`. [µm]
          x-unit: µm
          additionalProperties:
            type: number
        left_off:
          type: array
          description: The dimensions that the catalogues' tables do not give.
          items:
            type: string
        notes:
          type: array
          description: What to know or confirm before machining.
          items:
            type: string
      required:
      - clearance
      - far_end
      - fixed_end
      - grade
      - hand
      - lead_mm
      - lead_tolerances_um
      - left_off
      - maker
      - manufacture
      - model
      - nominal_diameter_mm
      - notes
      - nut
      - ordering_code
      - overall_length_mm
      - pitch_diameter_mm
      - preload_n
      - root_diameter_mm
      - runouts_um
      - shaft_bore_mm
      - thread_length_mm
      additionalProperties: true
    Candidate:
      type: object
      properties:
        part:
          $ref: '#/components/schemas/PartSummary'
        variant:
          $ref: '#/components/schemas/RatedVariant'
        ordering_code:
          type:
          - string
          - 'null'
          description: Null for a custom part.
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
          description: '`unknown`: nothing fails, but a check lacks a figure.'
        governing:
          type: string
          description: The check with the highest utilisation.
          x-extensible-enum:
          - life
          - static_load
          - buckling
          - shaft_stress
          - shaft_end
          - support_load
          - support_life
          - critical_speed
          - ball_speed
          - permissible_load
          - shaft_length
          - backlash
          - positioning
          - stiffness
          - resolution
          - motor_speed
          - pulse_rate
          - peak_torque
          - rms_torque
          - inertia_ratio
          - temperature
          - resonance
          - coupling_torque
        margin:
          type:
          - number
          - 'null'
          description: 1 less that utilisation.
        checks:
          $ref: '#/components/schemas/Checks'
        figures:
          description: Null is unknown, or without bound.
          $ref: '#/components/schemas/Figures'
        unbounded:
          type: array
          description: The figures that are null for having no bound.
          items:
            type: string
        error_budget:
          $ref: '#/components/schemas/ErrorBudget'
        errata:
          type: array
          items:
            $ref: '#/components/schemas/Erratum'
        assumptions:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        advice:
          type: array
          description: For a failing part.
          items:
            $ref: '#/components/schemas/Advice'
        accessories:
          $ref: '#/components/schemas/Accessories'
        support_unit:
          type: string
          description: The thrust bearing that was rated, if it is a listed one.
        screw_governing:
          type: string
          description: As `governing`, of the checks on load and speed.
        screw_margin:
          type:
          - number
          - 'null'
          description: 1 less that utilisation.
        rests_on:
          type: array
          description: 'Of a pass: the inputs left out, of which a plausible value would end it.'
          items:
            $ref: '#/components/schemas/Reliance'
        reserve:
          type: array
          description: 'Of a pass: the mass, speed, force and stroke at which it ends.'
          items:
            $ref: '#/components/schemas/Reserve'
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        required_motor:
          $ref: '#/components/schemas/RequiredMotor'
        required_coupling:
          $ref: '#/components/schemas/RequiredCoupling'
        motor_chart:
          description: Where a motor's torque is given, or one is chosen.
          $ref: '#/components/schemas/MotorChart'
        as_ordered:
          description: What its drawing shows.
          $ref: '#/components/schemas/OrderedScrew'
      required:
      - accessories
      - advice
      - assumptions
      - checks
      - errata
      - error_budget
      - figures
      - governing
      - margin
      - ordering_code
      - part
      - unbounded
      - variant
      - verdict
      - warnings
      additionalProperties: true
    Obstacle:
      type: object
      properties:
        check:
          type:
          - string
          - 'null'
          description: The one that costs the most parts.
          x-extensible-enum:
          - life
          - static_load
          - buckling
          - shaft_stress
          - shaft_end
          - support_load
          - support_life
          - critical_speed
          - ball_speed
          - permissible_load
          - shaft_length
          - backlash
          - positioning
          - stiffness
          - resolution
          - motor_speed
          - pulse_rate
          - peak_torque
          - rms_torque
          - inertia_ratio
          - temperature
          - resonance
          - coupling_torque
        pointer:
          type:
          - string
          - 'null'
          description: The field to change.
        value:
          description: The value at which the first part passes.
        part_id:
          type:
          - string
          - 'null'
          description: That part.
        patch:
          type:
          - object
          - 'null'
          description: The change, as a JSON merge patch on the request.
          additionalProperties: true
        message:
          type: string
      required:
      - check
      - message
      - part_id
      - patch
      - pointer
      - value
      additionalProperties: true
    Selection:
      type: object
      properties:
        load:
          type: array
          items:
            $ref: '#/components/schemas/Phase'
        considered:
          type: integer
          description: Parts that the filter admits.
        passed:
          type: integer
        rejected_by:
          type: object
          description: For each check, how many parts fail it in their best variant.
          additionalProperties:
            type: integer
        candidates:
          type: array
          description: Passing parts, best first, each in its plainest passing variant.
          items:
            $ref: '#/components/schemas/Candidate'
        near_misses:
          type: array
          description: The five failing parts closest to passing.
          items:
            $ref: '#/components/schemas/Candidate'
        unverified:
          type: array
          description: The five best whose verdict is `unknown`.
          items:
            $ref: '#/components/schemas/Candidate'
        obstacle:
          description: Null where a part passes.
          anyOf:
          - $ref: '#/components/schemas/Obstacle'
          - type: 'null'
        assumptions:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Note'
      required:
      - assumptions
      - candidates
      - considered
      - load
      - near_misses
      - obstacle
      - passed
      - rejected_by
      - unverified
      - warnings
      additionalProperties: true
    BriefPart:
      type: object
      properties:
        id:
          type: string
          description: '`maker:model`, the same in every edition.'
        edition:
          type:
          - string
          - 'null'
          description: The edition's name.
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        price:
          type:
          - number
          - 'null'
          description: 'Of one nut or assembly: from the price list, else from an imported catalogue.'
        currency:
          type: string
          description: Of the price, where it is named.
        sku:
          type: string
          description: Where the price list or an imported catalogue gives one.
      required:
      - edition
      - id
      - lead_mm
      - nominal_diameter_mm
      - price
      additionalProperties: true
    BriefFigures:
      type: object
      properties:
        max_force_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        equivalent_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        life_h:
          type:
          - number
          - 'null'
          x-unit: h
          description: '[h]'
        static_safety:
          type:
          - number
          - 'null'
        max_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        positioning_error_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        peak_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        rms_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
      required:
      - equivalent_load_n
      - life_h
      - max_force_n
      - max_speed_rpm
      - peak_torque_nm
      - positioning_error_mm
      - rms_torque_nm
      - static_safety
      additionalProperties: true
    RatingSummary:
      type: object
      properties:
        part:
          $ref: '#/components/schemas/BriefPart'
        variant:
          $ref: '#/components/schemas/RatedVariant'
        ordering_code:
          type:
          - string
          - 'null'
          description: Null for a custom part.
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
          description: '`unknown`: nothing fails, but a check lacks a figure.'
        governing:
          type: string
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 less that utilisation.
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: 'Of the checks that apply. Null: unknown, or without bound.'
          additionalProperties:
            type:
            - number
            - 'null'
        figures:
          $ref: '#/components/schemas/BriefFigures'
        unbounded:
          type: array
          description: The figures that are null for having no bound.
          items:
            type: string
        warnings:
          type: array
          description: Their codes, but for `no_single_change`, which belongs to the advice.
          items:
            type: string
        support_unit:
          type: string
          description: The thrust bearing that was rated, if it is a listed one.
        screw_supports:
          type: integer
          description: How many were rated, if any.
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        hazards:
          type: array
          description: Those of `warnings` that are hazards, if any.
          items:
            type: string
      required:
      - failed
      - figures
      - governing
      - margin
      - ordering_code
      - part
      - unbounded
      - utilisations
      - variant
      - verdict
      - warnings
      additionalProperties: true
    SelectionSummary:
      type: object
      properties:
        considered:
          type: integer
          description: Parts that the filter admits.
        passed:
          type: integer
        rejected_by:
          type: object
          description: For each check, how many parts fail it in their best variant.
          additionalProperties:
            type: integer
        candidates:
          type: array
          items:
            $ref: '#/components/schemas/RatingSummary'
        near_misses:
          type: array
          items:
            $ref: '#/components/schemas/RatingSummary'
        unverified:
          type: array
          items:
            $ref: '#/components/schemas/RatingSummary'
        warnings:
          type: array
          description: Their codes.
          items:
            type: string
      required:
      - candidates
      - considered
      - near_misses
      - passed
      - rejected_by
      - unverified
      - warnings
      additionalProperties: true
    PreviewApplication:
      type: object
      properties:
        axis:
          $ref: '#/components/schemas/Axis'
        cycle:
          $ref: '#/components/schemas/Cycle'
        moves:
          type: array
          minItems: 1
          maxItems: 100
          description: One cycle, move by move, within the stroke. A return is assumed unless they end where they
            began.
          items:
            $ref: '#/components/schemas/Move'
        spectrum:
          type: array
          minItems: 1
          maxItems: 100
          description: Forces at steady speeds, by share of the time.
          items:
            $ref: '#/components/schemas/SpectrumRow'
        profile:
          $ref: '#/components/schemas/WorkProfile'
        mounting:
          $ref: '#/components/schemas/Mounting'
        requirements:
          $ref: '#/components/schemas/Requirements'
        environment:
          $ref: '#/components/schemas/Environment'
        drive:
          $ref: '#/components/schemas/Drive'
      required:
      - axis
      additionalProperties: false
    SelectionPreviewRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        application:
          $ref: '#/components/schemas/PreviewApplication'
        method:
          type: string
          enum:
          - unified
          - maker
          description: '`unified` puts every part through the same physics; `maker` follows each part''s own catalogue.
            Default: `"unified"`.'
          x-default: unified
        preset:
          type: string
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          description: A kind of machine, whose typical requirements fill in what is left out.
        options:
          $ref: '#/components/schemas/Options'
        drive_end:
          type: string
          enum:
          - plain
          - keyway
          - flats
          description: 'Its shape in `as_ordered` and drawings. Default: the ordering code''s, else `plain`.'
        detail:
          type: string
          enum:
          - full
          - summary
          description: '`summary` gives the same screws with their verdicts and main figures, but no explanation
            or advice. Default: `"full"`.'
          x-default: full
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        quantity:
          type: integer
          minimum: 1
          maximum: 100000
          description: 'How many such axes the `quote` is for. Default: `1`.'
          x-default: 1
        filter:
          $ref: '#/components/schemas/Filter'
        rank_by:
          type: string
          enum:
          - economy
          - size
          - life
          - stiffness
          - torque
          - margin
          - price
          - motor
          description: '`economy` puts the plainest screw that does the job first. Default: `"economy"`.'
          x-default: economy
        limit:
          type: integer
          minimum: 1
          maximum: 20
          description: 'Most candidates to return. Default: `10`.'
          x-default: 10
        max_per_maker:
          type: integer
          minimum: 1
          maximum: 200
          description: Most candidates from one maker.
      required:
      - application
      additionalProperties: false
    PassingScrew:
      type: object
      properties:
        part_id:
          type: string
        maker:
          type: string
        model:
          type: string
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        variant:
          $ref: '#/components/schemas/RatedVariant'
        life_h:
          type:
          - number
          - 'null'
          description: Null is without bound. [h]
          x-unit: h
        stiffness_n_um:
          type:
          - number
          - 'null'
          description: Null is unknown. [N/µm]
          x-unit: N/µm
        peak_torque_nm:
          type:
          - number
          - 'null'
          x-unit: N·m
          description: '[N·m]'
        price:
          type:
          - string
          - 'null'
          description: The quote's total, else an imported catalogue's price, as decimal text.
        currency:
          type:
          - string
          - 'null'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
      required:
      - currency
      - lead_mm
      - life_h
      - maker
      - model
      - nominal_diameter_mm
      - part_id
      - peak_torque_nm
      - price
      - stiffness_n_um
      - variant
      additionalProperties: true
    PassingScrews:
      type: object
      properties:
        passed:
          type: integer
        screws:
          type: array
          description: In the selection's order, and at most 2,000.
          items:
            $ref: '#/components/schemas/PassingScrew'
      required:
      - passed
      - screws
      additionalProperties: true
    Variant:
      type: object
      properties:
        grade:
          type:
          - string
          - 'null'
          maxLength: 40
          description: As the maker writes it, such as C7.
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - rolled
          - ground
          - null
        clearance:
          type:
          - string
          - 'null'
          maxLength: 40
          description: The maker's clearance or preload class, such as G0.
        preload_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: 0 asks for no preload. [N]
          x-unit: N
        hand:
          type:
          - string
          - 'null'
          enum:
          - right
          - left
          - null
        overall_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 200000.0
          description: Goes before `mounting.overall_length_mm`. [mm]
          x-unit: mm
        thread_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 200000.0
          description: 'Of a screw that is already made: the travel must fit. [mm]'
          x-unit: mm
      additionalProperties: false
    CustomPart:
      type: object
      properties:
        name:
          type: string
          maxLength: 200
        nominal_diameter_mm:
          type: number
          minimum: 1.0
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type: number
          minimum: 0.5
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        dynamic_load_n:
          type: number
          minimum: 1.0
          maximum: 100000000.0
          description: Ca, for a million turns. [N]
          x-unit: N
        static_load_n:
          type: number
          minimum: 1.0
          maximum: 100000000.0
          description: C0a. [N]
          x-unit: N
        pitch_diameter_mm:
          type: number
          minimum: 0.5
          maximum: 1100.0
          description: 'The ball circle. Default: the nominal diameter. [mm]'
          x-unit: mm
        preload_n:
          type: number
          minimum: 0.0
          maximum: 100000000.0
          x-unit: N
          description: '[N] Default: `0`.'
          x-default: 0
        nut_length_mm:
          type: number
          minimum: 1.0
          maximum: 5000.0
          description: 'Default: five diameters or three leads, whichever is more. [mm]'
          x-unit: mm
        nut_stiffness_n_um:
          type: number
          minimum: 0.1
          maximum: 1000000.0
          description: As printed; 0.8 of it is used. [N/µm]
          x-unit: N/µm
        manufacture:
          type: string
          enum:
          - rolled
          - ground
          description: A ground screw is trusted with a higher ball speed.
        dn_limit:
          type: number
          minimum: 1000.0
          maximum: 1000000.0
          description: 'Ball circle in mm × speed in rpm. Default: passes up to 50,000 (70,000 if ground), fails
            past 180,000, and is `unknown` between.'
        axial_play_mm:
          type: number
          minimum: 0.0
          maximum: 10.0
          description: Without preload. [mm]
          x-unit: mm
        lead_error_um_per_300mm:
          type: number
          minimum: 0.0
          maximum: 10000.0
          x-unit: µm/300 mm
          description: '[µm/300 mm]'
        nut_diameter_mm:
          type: number
          minimum: 1.0
          maximum: 2000.0
          description: Of its body. This and what follows are for the drawing. [mm]
          x-unit: mm
        flange_diameter_mm:
          type: number
          minimum: 1.0
          maximum: 3000.0
          x-unit: mm
          description: '[mm]'
        flange_thickness_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        flange_width_mm:
          type: number
          minimum: 1.0
          maximum: 3000.0
          description: Across two flats. [mm]
          x-unit: mm
        bolt_circle_mm:
          type: number
          minimum: 1.0
          maximum: 3000.0
          x-unit: mm
          description: '[mm]'
        hole_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 200.0
          x-unit: mm
          description: '[mm]'
        hole_pattern:
          type: string
          maxLength: 50
          description: '`din-6`, `din-8`, `4-at-30`, `2-opposite`, or evenly spaced such as `6-even`.'
      required:
      - lead_mm
      - nominal_diameter_mm
      - root_diameter_mm
      additionalProperties: false
    RatingRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        application:
          $ref: '#/components/schemas/Application'
        method:
          type: string
          enum:
          - unified
          - maker
          description: '`unified` puts every part through the same physics; `maker` follows each part''s own catalogue.
            Default: `"unified"`.'
          x-default: unified
        preset:
          type: string
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          description: A kind of machine, whose typical requirements fill in what is left out.
        options:
          $ref: '#/components/schemas/Options'
        drive_end:
          type: string
          enum:
          - plain
          - keyway
          - flats
          description: 'Its shape in `as_ordered` and drawings. Default: the ordering code''s, else `plain`.'
        detail:
          type: string
          enum:
          - full
          - summary
          description: '`summary` gives the same screws with their verdicts and main figures, but no explanation
            or advice. Default: `"full"`.'
          x-default: full
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        quantity:
          type: integer
          minimum: 1
          maximum: 100000
          description: 'How many such axes the `quote` is for. Default: `1`.'
          x-default: 1
        part:
          type: string
          minLength: 1
          maxLength: 300
          description: A part's id, such as `thk:WTF2040-2`, an ordering code or a SKU.
        variant:
          $ref: '#/components/schemas/Variant'
        custom_part:
          $ref: '#/components/schemas/CustomPart'
      required:
      - application
      additionalProperties: false
    Rating:
      type: object
      properties:
        part:
          $ref: '#/components/schemas/PartSummary'
        variant:
          $ref: '#/components/schemas/RatedVariant'
        ordering_code:
          type:
          - string
          - 'null'
          description: Null for a custom part.
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
          description: '`unknown`: nothing fails, but a check lacks a figure.'
        governing:
          type: string
          description: The check with the highest utilisation.
          x-extensible-enum:
          - life
          - static_load
          - buckling
          - shaft_stress
          - shaft_end
          - support_load
          - support_life
          - critical_speed
          - ball_speed
          - permissible_load
          - shaft_length
          - backlash
          - positioning
          - stiffness
          - resolution
          - motor_speed
          - pulse_rate
          - peak_torque
          - rms_torque
          - inertia_ratio
          - temperature
          - resonance
          - coupling_torque
        margin:
          type:
          - number
          - 'null'
          description: 1 less that utilisation.
        checks:
          $ref: '#/components/schemas/Checks'
        figures:
          description: Null is unknown, or without bound.
          $ref: '#/components/schemas/Figures'
        unbounded:
          type: array
          description: The figures that are null for having no bound.
          items:
            type: string
        error_budget:
          $ref: '#/components/schemas/ErrorBudget'
        errata:
          type: array
          items:
            $ref: '#/components/schemas/Erratum'
        assumptions:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Note'
        advice:
          type: array
          description: For a failing part.
          items:
            $ref: '#/components/schemas/Advice'
        accessories:
          $ref: '#/components/schemas/Accessories'
        support_unit:
          type: string
          description: The thrust bearing that was rated, if it is a listed one.
        screw_governing:
          type: string
          description: As `governing`, of the checks on load and speed.
        screw_margin:
          type:
          - number
          - 'null'
          description: 1 less that utilisation.
        rests_on:
          type: array
          description: 'Of a pass: the inputs left out, of which a plausible value would end it.'
          items:
            $ref: '#/components/schemas/Reliance'
        reserve:
          type: array
          description: 'Of a pass: the mass, speed, force and stroke at which it ends.'
          items:
            $ref: '#/components/schemas/Reserve'
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        required_motor:
          $ref: '#/components/schemas/RequiredMotor'
        required_coupling:
          $ref: '#/components/schemas/RequiredCoupling'
        motor_chart:
          description: Where a motor's torque is given, or one is chosen.
          $ref: '#/components/schemas/MotorChart'
        as_ordered:
          description: What its drawing shows.
          $ref: '#/components/schemas/OrderedScrew'
        load:
          type: array
          items:
            $ref: '#/components/schemas/Phase'
      required:
      - accessories
      - advice
      - assumptions
      - checks
      - errata
      - error_budget
      - figures
      - governing
      - load
      - margin
      - ordering_code
      - part
      - unbounded
      - variant
      - verdict
      - warnings
      additionalProperties: true
    RatingPreviewRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        application:
          $ref: '#/components/schemas/PreviewApplication'
        method:
          type: string
          enum:
          - unified
          - maker
          description: '`unified` puts every part through the same physics; `maker` follows each part''s own catalogue.
            Default: `"unified"`.'
          x-default: unified
        preset:
          type: string
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          description: A kind of machine, whose typical requirements fill in what is left out.
        options:
          $ref: '#/components/schemas/Options'
        drive_end:
          type: string
          enum:
          - plain
          - keyway
          - flats
          description: 'Its shape in `as_ordered` and drawings. Default: the ordering code''s, else `plain`.'
        detail:
          type: string
          enum:
          - full
          - summary
          description: '`summary` gives the same screws with their verdicts and main figures, but no explanation
            or advice. Default: `"full"`.'
          x-default: full
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        quantity:
          type: integer
          minimum: 1
          maximum: 100000
          description: 'How many such axes the `quote` is for. Default: `1`.'
          x-default: 1
        part:
          type: string
          minLength: 1
          maxLength: 300
          description: A part's id, such as `thk:WTF2040-2`, an ordering code or a SKU.
        variant:
          $ref: '#/components/schemas/Variant'
        custom_part:
          $ref: '#/components/schemas/CustomPart'
      required:
      - application
      additionalProperties: false
    TravelPoint:
      type: object
      properties:
        position_mm:
          type: number
          minimum: -100000.0
          maximum: 100000.0
          description: The commanded position. [mm]
          x-unit: mm
        error_um:
          type: number
          minimum: -100000.0
          maximum: 100000.0
          description: Actual travel less commanded travel. [µm]
          x-unit: µm
        direction:
          type: string
          enum:
          - forward
          - backward
          description: Of the travel that reached it; `forward` is towards higher positions. In every reading or
            in none.
      required:
      - error_um
      - position_mm
      additionalProperties: false
    InspectionRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        points:
          type: array
          minItems: 3
          maxItems: 10000
          description: 'One pass in any order, or passes out and back: in the order measured, or each with its `direction`.'
          items:
            $ref: '#/components/schemas/TravelPoint'
        target_um:
          type: number
          minimum: -100000.0
          maximum: 100000.0
          description: 'The travel error ordered over the measured length. [µm] Default: `0`.'
          x-unit: µm
          x-default: 0
        line:
          type: string
          enum:
          - least-squares
          - end-points
          description: 'How the mean travel is drawn through the readings. Default: `"least-squares"`.'
          x-default: least-squares
        maker:
          type: string
          minLength: 1
          maxLength: 100
          description: 'Whose tolerances apply. Default: THK, or else the first that has the grade.'
        grade:
          type: string
          minLength: 1
          maxLength: 20
          description: The grade to accept the screw against, such as C5.
      required:
      - points
      additionalProperties: false
    InspectionCheck:
      type: object
      properties:
        status:
          type: string
          x-extensible-enum:
          - pass
          - fail
          - unknown
        value:
          type: number
          description: As measured, without its sign.
        limit:
          type:
          - number
          - 'null'
          description: Null where the maker prints none for this length.
        unit:
          type: string
        utilisation:
          type:
          - number
          - 'null'
          description: Up to 1 passes.
      required:
      - limit
      - status
      - unit
      - utilisation
      - value
      additionalProperties: true
    InspectionWarning:
      type: object
      properties:
        code:
          type: string
        pointer:
          type: string
          description: The request's field that it concerns.
        value:
          type:
          - number
          - 'null'
        message:
          type: string
      required:
      - code
      - message
      - pointer
      - value
      additionalProperties: true
    InspectionPass:
      type: object
      properties:
        direction:
          type: string
          enum:
          - forward
          - backward
        length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        mean_travel_um:
          type: number
          x-unit: µm
          description: '[µm]'
        mean_deviation_um:
          type: number
          x-unit: µm
          description: '[µm]'
        fluctuation_um:
          type: number
          x-unit: µm
          description: '[µm]'
        fluctuation_per_300mm_um:
          type: number
          x-unit: µm
          description: '[µm]'
        error_per_300mm_um:
          type: number
          x-unit: µm
          description: '[µm]'
        verdict:
          type: string
          enum:
          - pass
          - fail
          - unknown
          - not_applicable
        checks:
          type: object
          additionalProperties:
            $ref: '#/components/schemas/InspectionCheck'
      required:
      - checks
      - direction
      - error_per_300mm_um
      - fluctuation_per_300mm_um
      - fluctuation_um
      - length_mm
      - mean_deviation_um
      - mean_travel_um
      - verdict
      additionalProperties: true
    Inspection:
      type: object
      properties:
        length_mm:
          type: number
          description: Of the longest pass. It chooses the tolerances. [mm]
          x-unit: mm
        line:
          type: string
          enum:
          - least-squares
          - end-points
        target_um:
          type: number
          x-unit: µm
          description: '[µm]'
        mean_travel_um:
          type: number
          description: What the mean line gains over the length. [µm]
          x-unit: µm
        mean_deviation_um:
          type: number
          description: The mean travel less the target. [µm]
          x-unit: µm
        fluctuation_um:
          type: number
          description: The width of the band about the mean line. [µm]
          x-unit: µm
        fluctuation_per_300mm_um:
          type: number
          description: The widest such band over any 300 mm. [µm]
          x-unit: µm
        error_per_300mm_um:
          type: number
          description: 'The same about the target line: what transport grades limit. [µm]'
          x-unit: µm
        maker:
          type:
          - string
          - 'null'
          description: Whose tolerances were applied.
        grade:
          type:
          - string
          - 'null'
          description: The grade that was asked for.
        verdict:
          type: string
          enum:
          - pass
          - fail
          - unknown
          - not_applicable
          description: Against `grade`; `not_applicable` without one.
        checks:
          type: object
          description: Against `grade`, else against `finest_grade`.
          additionalProperties:
            $ref: '#/components/schemas/InspectionCheck'
        finest_grade:
          type:
          - string
          - 'null'
          description: The maker's finest grade that is shown to be met.
        finest_grade_by_maker:
          type: object
          additionalProperties:
            type:
            - string
            - 'null'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/InspectionWarning'
        passes:
          type: array
          description: Where there are several. Each figure above is then the worst pass's.
          items:
            $ref: '#/components/schemas/InspectionPass'
        reversal_error_um:
          type: number
          description: The largest difference between the two directions at one position. No grade limits it. [µm]
          x-unit: µm
        mean_reversal_error_um:
          type: number
          description: The backward error less the forward one, averaged over the positions. [µm]
          x-unit: µm
      required:
      - checks
      - error_per_300mm_um
      - finest_grade
      - finest_grade_by_maker
      - fluctuation_per_300mm_um
      - fluctuation_um
      - grade
      - length_mm
      - line
      - maker
      - mean_deviation_um
      - mean_travel_um
      - target_um
      - verdict
      - warnings
      additionalProperties: true
    MethodCheck:
      type: object
      properties:
        id:
          type: string
        title:
          type: string
        sense:
          type: string
          enum:
          - at_most
          - at_least
          description: How the value must stand to the limit.
        rules:
          type: object
          description: The rule's id under `unified`, and under `maker` for each maker.
          additionalProperties:
            type: string
      required:
      - id
      - rules
      - sense
      - title
      additionalProperties: true
    MethodRule:
      type: object
      properties:
        id:
          type: string
        version:
          type: integer
        title:
          type: string
        formula:
          type: string
        constants:
          type: object
          additionalProperties: true
        source:
          type: string
      required:
      - constants
      - formula
      - id
      - source
      - title
      - version
      additionalProperties: true
    MethodPreset:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        max_grade:
          type:
          - number
          - 'null'
        life_km:
          type:
          - number
          - 'null'
          description: Holds beside the default life in hours. [km]
          x-unit: km
        static_safety:
          type:
          - number
          - 'null'
        load_factor:
          type:
          - number
          - 'null'
        source:
          type: string
      required:
      - life_km
      - load_factor
      - max_grade
      - name
      - source
      - static_safety
      - title
      additionalProperties: true
    Methods:
      type: object
      properties:
        version:
          type: integer
          description: Rises whenever any number changes.
        methods:
          type: array
          items:
            type: string
        checks:
          type: array
          items:
            $ref: '#/components/schemas/MethodCheck'
        rules:
          type: array
          items:
            $ref: '#/components/schemas/MethodRule'
        defaults:
          type: object
          description: By the field's last name.
          additionalProperties: true
        presets:
          type: array
          items:
            $ref: '#/components/schemas/MethodPreset'
      required:
      - checks
      - defaults
      - methods
      - presets
      - rules
      - version
      additionalProperties: true
    AxisFilter:
      type: object
      properties:
        id:
          type: array
          minItems: 1
          maxItems: 1000
          description: Any of these.
          items:
            type: string
            maxLength: 200
        customer:
          type: string
          maxLength: 200
          description: In any letter case, as are `machine`, `site` and `tag`.
        machine:
          type: string
          maxLength: 200
        site:
          type: string
          maxLength: 200
        tag:
          type: array
          minItems: 1
          maxItems: 10
          description: It has all of these.
          items:
            type: string
            minLength: 1
            maxLength: 200
        part:
          type: string
          minLength: 1
          maxLength: 300
          description: The present screw's part, by id, name or ordering code.
        risk:
          type: array
          minItems: 1
          maxItems: 5
          description: Its gravest risk is any of these.
          items:
            type: string
            enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        due_before:
          type: string
          format: date
          description: Exclusive.
        discontinued:
          type: boolean
          description: Only those whose screw is no longer listed, or only the others.
        q:
          type: string
          maxLength: 200
          description: Words, each to be found in its id, machine, customer, site, tags, screw or own fields.
      additionalProperties: false
    Source:
      type: object
      properties:
        axes:
          description: Your installed axes, in place of stored jobs. `{}` takes all that are at work.
          $ref: '#/components/schemas/AxisFilter'
        job_ids:
          type: array
          minItems: 1
          maxItems: 10000
          description: Any of these.
          items:
            type: string
            maxLength: 100
        tags:
          type: array
          minItems: 1
          maxItems: 10
          description: The job, or batch row, has all of these.
          items:
            type: string
            minLength: 1
            maxLength: 200
        created_after:
          type: string
          format: date-time
          description: Inclusive. A date alone means its start in UTC.
        created_before:
          type: string
          format: date-time
          description: Exclusive.
        parts:
          type: array
          minItems: 1
          maxItems: 1000
          description: The screw is any of these, by id.
          items:
            type: string
            maxLength: 300
      additionalProperties: false
    AxisPatch:
      type: object
      properties:
        stroke_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000.0
          description: The full travel. [mm]
          x-unit: mm
        moving_mass_kg:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000000.0
          description: Table and work piece. Required, except with `spectrum`. [kg]
          x-unit: kg
        incline_deg:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 90.0
          description: 0 is level, 90 vertical. Forward is uphill. [°]
          x-unit: °
        friction_coefficient:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 2.0
          description: Of the guides.
        guide_resistance_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: The guides' drag without load. [N]
          x-unit: N
        counterbalance_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: A steady pull forward or uphill. [N]
          x-unit: N
        screws:
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 16
          description: How many screws carry the load.
        load_share:
          type:
          - number
          - 'null'
          minimum: 0.01
          maximum: 1.0
          description: 'The share of every force on the screw that carries most. Default: equal.'
      additionalProperties: false
    CyclePatch:
      type: object
      properties:
        speed_mm_s:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 100000.0
          description: Top speed. [mm/s]
          x-unit: mm/s
        acceleration_time_s:
          type:
          - number
          - 'null'
          minimum: 0.0001
          maximum: 10000.0
          description: Time to reach the speed. Give this or `acceleration_mm_s2`. [s]
          x-unit: s
        acceleration_mm_s2:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 10000000.0
          description: Give this or `acceleration_time_s`. [mm/s²]
          x-unit: mm/s²
        deceleration_time_s:
          type:
          - number
          - 'null'
          minimum: 0.0001
          maximum: 10000.0
          description: 'Time to stop from the speed. Default: as when accelerating. [s]'
          x-unit: s
        jerk_mm_s3:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 1000000000000.0
          description: 'Makes the ramps S-curves: `acceleration_mm_s2` is then the peak, and a ramp''s time that
            of the whole ramp. Default: the acceleration jumps. [mm/s³]'
          x-unit: mm/s³
        cycles_per_min:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 100000.0
          description: 'A pause fills what the moves leave. Default: no pause. [1/min]'
          x-unit: 1/min
        process_force_n:
          type:
          - number
          - 'null'
          minimum: -100000000.0
          maximum: 100000000.0
          description: Against the motion, on the way out. [N]
          x-unit: N
        return_force_n:
          type:
          - number
          - 'null'
          minimum: -100000000.0
          maximum: 100000000.0
          description: Against the motion, on the way back. [N]
          x-unit: N
        dwell_s:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10000000.0
          description: Standstill at the far end. [s]
          x-unit: s
        dwell_force_n:
          type:
          - number
          - 'null'
          minimum: -100000000.0
          maximum: 100000000.0
          description: Held during the dwell, against the outward motion. [N]
          x-unit: N
      additionalProperties: false
    WorkPhasesPatch:
      type: object
      properties:
        speed_mm_s:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 500
          description: The highest, positive forward. 0 is a standstill. [mm/s]
          x-unit: mm/s
          items:
            type: number
            minimum: -100000.0
            maximum: 100000.0
        acceleration_mm_s2:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 500
          description: Positive forward. [mm/s²]
          x-unit: mm/s²
          items:
            type: number
            minimum: -10000000.0
            maximum: 10000000.0
        process_force_n:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 500
          description: What the screw must push forward with. [N]
          x-unit: N
          items:
            type: number
            minimum: -100000000.0
            maximum: 100000000.0
        duration_s:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 500
          description: 0 for a peak. [s]
          x-unit: s
          items:
            type: number
            minimum: 0.0
            maximum: 1000000000000.0
        distance_mm:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 500
          description: The travel in that time. [mm]
          x-unit: mm
          items:
            type: number
            minimum: 0.0
            maximum: 1000000000000000.0
      additionalProperties: false
    WorkProfilePatch:
      type: object
      properties:
        range_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000.0
          description: Between the farthest positions; at most the stroke. [mm]
          x-unit: mm
        cycle_rate_hz:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000000000.0
          description: Of the quickest three cycles in a row; 0 without any. [Hz]
          x-unit: Hz
        phases:
          anyOf:
          - $ref: '#/components/schemas/WorkPhasesPatch'
          - type: 'null'
        assumed:
          type:
          - array
          - 'null'
          maxItems: 11
          description: What was assumed in reading the file. Every result lists it.
          items:
            type: string
            x-extensible-enum:
            - no_process_force
            - units
            - diameters
            - home
            - offsets
            - corners
            - skipped
            - smoothing
            - ramps
            - logged_axis
            - conflict
        speed_factor:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 100.0
          description: Plays the whole motion this many times as fast. Accelerations grow with its square.
        force_factor:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: Multiplies every process force.
        cutting_force_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: A further process force that opposes every motion. 0 states that a file without a force has
            none. [N]
          x-unit: N
      additionalProperties: false
    MountingPatch:
      type: object
      properties:
        ends:
          type:
          - string
          - 'null'
          enum:
          - fixed-supported
          - fixed-free
          - supported-supported
          - fixed-fixed
          - null
          description: How the shaft's ends are held.
        free_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 100000.0
          description: 'The longest unsupported length, for whirl. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        loaded_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 100000.0
          description: 'From the thrust bearing to the farthest nut position, or between the bearings when fixed-fixed:
            for buckling and stiffness. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        overall_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 100000.0
          description: 'The whole shaft. Default: from the stroke and the nut. [mm]'
          x-unit: mm
        load_hangs:
          type:
          - boolean
          - 'null'
          description: Forward forces stretch the shaft instead of compressing it.
        turning:
          type:
          - string
          - 'null'
          enum:
          - screw
          - nut
          - null
          description: With `nut`, a selection offers rotary nuts, and only those.
        pretension_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: Between the bearings, when cold. [N]
          x-unit: N
        screw_supports:
          description: 'How many supports divide the free length evenly, or `auto`: the fewest that pass. Default:
            none, unless the free length is under the stroke.'
          type:
          - integer
          - string
          - 'null'
          minimum: 0
          maximum: 4
          pattern: ^auto$
        support_unit:
          type:
          - string
          - 'null'
          enum:
          - auto
          - none
          - EK4
          - FK4
          - EK5
          - FK5
          - EK6
          - FK6
          - EK8
          - FK8
          - EK10
          - FK10
          - BK10
          - EK12
          - FK12
          - BK12
          - EK15
          - FK15
          - BK15
          - BK17
          - BK20
          - EK20
          - FK20
          - FK25
          - BK25
          - FK30
          - BK30
          - BK35
          - BK40
          - ZKLN0619.2Z-XL
          - ZKLN0624.2Z-XL
          - ZKLN0832.2Z-XL
          - ZKLN1034.2Z-XL
          - ZKLF1255.2Z-XL
          - ZKLN1242.2Z-XL
          - ZKLF1560.2Z-XL
          - ZKLN1545.2Z-XL
          - WBK15DF
          - ZKLF1762.2Z-XL
          - ZKLN1747.2Z-XL
          - WBK17DF
          - WBK20DF
          - ZKLF2068.2Z-XL
          - ZKLN2052.2Z-XL
          - WBK25DF
          - WBK25DFD
          - ZKLF2575.2Z-XL
          - ZKLN2557.2Z-XL
          - WBK30DF
          - WBK30DFD
          - ZKLF3080.2Z-XL
          - ZKLN3062.2Z-XL
          - ZKLF30100.2Z-XL
          - ZKLN3072.2Z-XL
          - WBK35DF
          - WBK35DFD
          - ZKLF3590.2Z-XL
          - ZKLN3572.2Z-XL
          - WBK35DFF
          - WBK40DF
          - WBK40DFD
          - ZKLF40100.2Z-XL
          - ZKLN4075.2Z-XL
          - WBK40DFF
          - ZKLF40115.2Z-XL
          - ZKLN4090.2Z-XL
          - ZKLF50115.2Z-XL
          - ZKLN5090.2Z-XL
          - ZKLF50140.2Z-XL
          - ZKLN50110.2Z-XL
          - ZKLF60145.2Z-XL
          - ZKLN60110.2Z-XL
          - ZKLF70155.2Z-XL
          - ZKLN70120.2Z-XL
          - ZKLF80165.2Z-XL
          - ZKLN80130.2Z-XL
          - ZKLF90190.2Z-XL
          - ZKLN90150.2Z-XL
          - ZKLF100200.2Z-XL
          - ZKLN100160.2Z-XL
          - null
          description: 'The thrust bearing: a fixed-side unit, `auto` for the plainest that suits the shaft and
            passes, or `none` to leave it to you. Default: `unified` proposes one where nothing is said of the bearing.'
        bearing_dynamic_load_n:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 100000000.0
          description: Ca of your own thrust bearing, in place of a support unit. [N]
          x-unit: N
        bearing_permissible_load_n:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 100000000.0
          description: The largest axial load on your own thrust bearing, in place of a support unit. [N]
          x-unit: N
        bearing_stiffness_n_um:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 1000000.0
          description: 'Of one end. Default: from its balls or the support unit, else rigid. [N/µm]'
          x-unit: N/µm
        bearing_ball_count:
          type:
          - integer
          - 'null'
          minimum: 3
          maximum: 500
          description: To work out the bearing's stiffness, with ball diameter and preload.
        bearing_ball_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 100.0
          description: Of the bearing's balls. [mm]
          x-unit: mm
        bearing_preload_n:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 100000000.0
          description: Of the bearing. [N]
          x-unit: N
        bearing_contact_angle_deg:
          type:
          - number
          - 'null'
          minimum: 5.0
          maximum: 90.0
          description: Of the bearing. [°]
          x-unit: °
        housing_stiffness_n_um:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 1000000.0
          description: 'Of the nut''s and the bearings'' housings together. Default: rigid. [N/µm]'
          x-unit: N/µm
        journal_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 1000.0
          description: 'Of the driven end. Default: the support unit''s, else the root. [mm]'
          x-unit: mm
      additionalProperties: false
    RequirementsPatch:
      type: object
      properties:
        life_h:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 1000000000.0
          description: 'Pauses count. Default: 20,000 where no life is given. All lives given must hold. [h]'
          x-unit: h
        life_km:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 1000000000000.0
          description: Of travel. [km]
          x-unit: km
        life_rev:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 1.0e+16
          description: Turns of the screw. [rev]
          x-unit: rev
        reliability_percent:
          type:
          - number
          - 'null'
          minimum: 80.0
          maximum: 99.0
          description: The share of screws that reach the life. [%]
          x-unit: '%'
        load_factor:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 10.0
          description: 'For shock, on life only. Default: 1.2 to 250 mm/s, 1.5 to 1,000 mm/s, then 2.'
        static_safety:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 100.0
          description: 'Static rating over the largest force. Default: the preset''s, else 2.'
        peak_force_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: A crash or an emergency stop, in either direction. [N]
          x-unit: N
        backlash_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100.0
          description: 'The most that is allowed. Default: not checked. [mm]'
          x-unit: mm
        positioning_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: 'The error allowed, ±. Default: not checked. [mm]'
          x-unit: mm
        compensation:
          type:
          - string
          - 'null'
          enum:
          - none
          - lead
          - linear-scale
          - null
          description: What the control corrects.
        approach:
          type:
          - string
          - 'null'
          enum:
          - both-sides
          - one-side
          - null
          description: From one side, backlash does not enter the positioning error.
        stiffness_n_um:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 1000000.0
          description: 'The least axial stiffness. Default: not checked. [N/µm]'
          x-unit: N/µm
        natural_frequency_hz:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 10000.0
          description: The least, of the mass on the drive's stiffness. It is always held to 3 × the rate of the
            work's cycles. [Hz]
          x-unit: Hz
        resolution_mm:
          type:
          - number
          - 'null'
          minimum: 1.0e-09
          maximum: 1000.0
          description: The longest step per pulse. Needs `drive.pulses_per_rev`. [mm]
          x-unit: mm
      additionalProperties: false
    EnvironmentPatch:
      type: object
      properties:
        temperature_c:
          type:
          - number
          - 'null'
          minimum: -100.0
          maximum: 1000.0
          description: 'Of the screw at work. Default: not checked. [°C]'
          x-unit: °C
        temperature_rise_k:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 500.0
          description: 'How much the shaft warms at work; THK expects 2 to 5 K. Default: the preset''s, else none.
            [K]'
          x-unit: K
        frame_temperature_rise_k:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 500.0
          description: How much the frame warms. Its growth offsets the shaft's. [K]
          x-unit: K
        frame_material:
          type:
          - string
          - 'null'
          enum:
          - steel
          - cast-iron
          - aluminium
          - granite
          - null
          description: Sets how much the frame grows as it warms.
        abbe_offset_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000.0
          description: From the screw's axis to the point that must be true. [mm]
          x-unit: mm
        pitching_arcsec:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 36000.0
          description: The table's tilt over the stroke, ±. [arcsec]
          x-unit: arcsec
        raceway_hardness_hrc:
          type:
          - number
          - 'null'
          minimum: 30.0
          maximum: 70.0
          description: Under 58 the ratings fall. [HRC]
          x-unit: HRC
      additionalProperties: false
    DrivePatch:
      type: object
      properties:
        motor_type:
          type:
          - string
          - 'null'
          enum:
          - servo
          - stepper
          - null
          description: A stepper doubles the default torque margin.
        motor_speed_rpm:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 1000000.0
          description: 'The motor''s top speed. Default: not checked. [rpm]'
          x-unit: rpm
        motor_rated_torque_nm:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the RMS torque. Default: not checked. [N·m]'
          x-unit: N·m
        motor_peak_torque_nm:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the peak torque. Default: not checked. [N·m]'
          x-unit: N·m
        torque_limit_nm:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the drive lets the motor give. Held against the peak torque. Default: none.
            [N·m]'
          x-unit: N·m
        torque_curve:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 200
          description: 'By rising speed: straight between points, nothing past the last.'
          items:
            $ref: '#/components/schemas/CurvePoint'
        motor_inertia_kg_m2:
          type:
          - number
          - 'null'
          minimum: 1.0e-12
          maximum: 10000.0
          description: 'The rotor''s. Default: left out of the torque. [kg·m²]'
          x-unit: kg·m²
        max_inertia_ratio:
          type:
          - number
          - 'null'
          minimum: 0.01
          maximum: 1000000.0
          description: 'Load over motor inertia. Default: above 10 only warns.'
        pulses_per_rev:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 10000000000.0
          description: Encoder counts or steps per motor turn. [1/rev]
          x-unit: 1/rev
        motor_shaft_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 1000.0
          description: For the coupling's bore. [mm]
          x-unit: mm
        torque_margin:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 10.0
          description: 'Multiplies both torques. Default: 1, for a stepper 2.'
        max_pulse_rate_hz:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 10000000000000.0
          description: The controller's limit. Needs `pulses_per_rev`. [Hz]
          x-unit: Hz
        screws_per_motor:
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 16
          description: How many screws one motor turns.
        belt_force_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: The radial pull on the driven end. [N]
          x-unit: N
        belt_overhang_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10000.0
          description: From the bearing to that pull. [mm]
          x-unit: mm
        gear_ratio:
          type:
          - number
          - 'null'
          minimum: 0.01
          maximum: 1000.0
          description: Motor turns per screw turn.
        gear_efficiency:
          type:
          - number
          - 'null'
          minimum: 0.05
          maximum: 1.0
          description: Of the gear or belt.
        screw_efficiency:
          type:
          - number
          - 'null'
          minimum: 0.05
          maximum: 1.0
          description: While the motor drives the load.
        screw_side_inertia_kg_m2:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10000.0
          description: Pulley or coupling on each screw. [kg·m²]
          x-unit: kg·m²
        motor_side_inertia_kg_m2:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10000.0
          description: Pulley or brake on the motor. [kg·m²]
          x-unit: kg·m²
        friction_torque_nm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000000.0
          description: Of each screw's seals and bearings. A support unit's own is added, where its maker prints
            one. [N·m]
          x-unit: N·m
        coupling_stiffness_nm_rad:
          type:
          - number
          - 'null'
          minimum: 0.001
          maximum: 1000000000000.0
          description: 'In torsion, on the screw''s end. Default: rigid. [N·m/rad]'
          x-unit: N·m/rad
        coupling_torque_nm:
          type:
          - number
          - 'null'
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the coupling bears. Held against the motor''s peak torque or the drive''s
            limit, through the gear. Default: not checked. [N·m]'
          x-unit: N·m
        motors:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 200
          description: 'To choose from: for each screw the least rated torque, then the least rotor inertia, that
            passes. A figure that a motor leaves out is taken from `drive`.'
          items:
            $ref: '#/components/schemas/Motor'
        motor_list:
          type:
          - string
          - 'null'
          minLength: 1
          maxLength: 200
          description: In place of `motors`, a stored list by name or id. `example-servos` has generic sizes of
            no maker.
        motor:
          type:
          - string
          - 'null'
          minLength: 1
          maxLength: 200
          description: Keeps to the one of those motors that has this name.
        gear_ratios:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 20
          description: 'To choose from, in place of `gear_ratio`: for each motor, the nearest to 1 that passes.'
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
      additionalProperties: false
    ApplicationPatch:
      type: object
      properties:
        axis:
          anyOf:
          - $ref: '#/components/schemas/AxisPatch'
          - type: 'null'
        cycle:
          anyOf:
          - $ref: '#/components/schemas/CyclePatch'
          - type: 'null'
        moves:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 10000
          description: One cycle, move by move, within the stroke. A return is assumed unless they end where they
            began.
          items:
            $ref: '#/components/schemas/Move'
        spectrum:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 10000
          description: Forces at steady speeds, by share of the time.
          items:
            $ref: '#/components/schemas/SpectrumRow'
        profile:
          anyOf:
          - $ref: '#/components/schemas/WorkProfilePatch'
          - type: 'null'
        mounting:
          anyOf:
          - $ref: '#/components/schemas/MountingPatch'
          - type: 'null'
        requirements:
          anyOf:
          - $ref: '#/components/schemas/RequirementsPatch'
          - type: 'null'
        environment:
          anyOf:
          - $ref: '#/components/schemas/EnvironmentPatch'
          - type: 'null'
        drive:
          anyOf:
          - $ref: '#/components/schemas/DrivePatch'
          - type: 'null'
      additionalProperties: false
    RequestPatch:
      type: object
      properties:
        application:
          $ref: '#/components/schemas/ApplicationPatch'
        method:
          type:
          - string
          - 'null'
          enum:
          - unified
          - maker
          - null
        preset:
          type:
          - string
          - 'null'
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          - null
      additionalProperties: false
    Scale:
      type: object
      properties:
        stroke_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        moving_mass_kg:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        incline_deg:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        friction_coefficient:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        guide_resistance_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        counterbalance_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        load_share:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        speed_mm_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        acceleration_time_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        acceleration_mm_s2:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        deceleration_time_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        jerk_mm_s3:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        cycles_per_min:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        process_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        return_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        dwell_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        dwell_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        range_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        cycle_rate_hz:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        speed_factor:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        force_factor:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        cutting_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        free_length_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        loaded_length_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        pretension_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_dynamic_load_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_permissible_load_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_stiffness_n_um:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_ball_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_preload_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        bearing_contact_angle_deg:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        housing_stiffness_n_um:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        journal_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        life_h:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        life_km:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        life_rev:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        reliability_percent:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        load_factor:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        static_safety:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        peak_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        backlash_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        positioning_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        stiffness_n_um:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        natural_frequency_hz:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        resolution_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        temperature_c:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        temperature_rise_k:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        frame_temperature_rise_k:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        abbe_offset_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        pitching_arcsec:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        raceway_hardness_hrc:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_speed_rpm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_rated_torque_nm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_peak_torque_nm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        torque_limit_nm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_inertia_kg_m2:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        max_inertia_ratio:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        pulses_per_rev:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_shaft_diameter_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        torque_margin:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        max_pulse_rate_hz:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        belt_force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        belt_overhang_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        gear_ratio:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        gear_efficiency:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        screw_efficiency:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        screw_side_inertia_kg_m2:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        motor_side_inertia_kg_m2:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        friction_torque_nm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        coupling_stiffness_nm_rad:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        coupling_torque_nm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        distance_mm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        end_speed_mm_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        duration_s:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        force_n:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
        speed_rpm:
          type: number
          minimum: 0.0
          maximum: 1000.0
          x-unit: ''
      additionalProperties: false
    ReratingRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        source:
          $ref: '#/components/schemas/Source'
        method:
          type: string
          enum:
          - unified
          - maker
          description: 'Default: each request''s own.'
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        patch:
          $ref: '#/components/schemas/RequestPatch'
        scale:
          description: Multiplies fields wherever each request gives them, after the patch. `moving_mass_kg` also
            multiplies each move's `mass_kg`. `speed_mm_s` also multiplies `end_speed_mm_s` and a profile's `speed_factor`,
            and divides a law's `duration_s`; `process_force_n` multiplies `force_factor`.
          $ref: '#/components/schemas/Scale'
      required:
      - source
      additionalProperties: false
    Changes:
      type: object
      properties:
        unchanged:
          type: integer
        changed:
          type: integer
        now_fails:
          type: integer
        now_passes:
          type: integer
        withdrawn:
          type: integer
      required:
      - changed
      - now_fails
      - now_passes
      - unchanged
      - withdrawn
      additionalProperties: true
    Skipped:
      type: object
      properties:
        purged:
          type: integer
          description: Jobs whose request and result an operator has removed.
        not_succeeded:
          type: integer
          description: Jobs that were unfinished, had failed or were cancelled.
        no_screw:
          type: integer
          description: Selections in which nothing passed, and batch rows with an error.
      required:
      - no_screw
      - not_succeeded
      - purged
      additionalProperties: true
    ScheduledRun:
      type: object
      properties:
        id:
          type: string
          description: The schedule's.
        trigger:
          type: string
          enum:
          - cron
          - activation
          - manual
        previous_job_id:
          type:
          - string
          - 'null'
          description: Its last run that succeeded.
        differs:
          type: boolean
          description: Whether the findings are other than that run's.
      required:
      - differs
      - id
      - previous_job_id
      - trigger
      additionalProperties: true
    RiskCounts:
      type: object
      properties:
        fails:
          type: integer
        overdue:
          type: integer
        unknown:
          type: integer
        due:
          type: integer
        ok:
          type: integer
      additionalProperties: true
    GainedRisks:
      type: object
      properties:
        fails:
          type: integer
        overdue:
          type: integer
        unknown:
          type: integer
        due:
          type: integer
      required:
      - due
      - fails
      - overdue
      - unknown
      additionalProperties: true
    NewRisk:
      type: object
      properties:
        id:
          type: string
        machine:
          type:
          - string
          - 'null'
        customer:
          type:
          - string
          - 'null'
        site:
          type:
          - string
          - 'null'
        risks_gained:
          type: array
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        because:
          type: array
          description: As in its row.
          items:
            type: string
        due_on:
          type:
          - string
          - 'null'
          format: date
      required:
      - because
      - customer
      - due_on
      - id
      - machine
      - risks_gained
      - site
      additionalProperties: true
    WatchedAxes:
      type: object
      properties:
        as_of:
          type: string
          format: date
        what_if:
          type: boolean
        by_risk:
          $ref: '#/components/schemas/RiskCounts'
        gained:
          type: integer
          description: Axes that have a risk which they had not at the last run.
        gained_by_risk:
          $ref: '#/components/schemas/GainedRisks'
        already_at_risk:
          type: integer
          description: 'In a first run: axes that gained none, but had one from before.'
        first_gained:
          type: array
          description: At most 20, the gravest first.
          items:
            $ref: '#/components/schemas/NewRisk'
      required:
      - already_at_risk
      - as_of
      - by_risk
      - first_gained
      - gained
      - gained_by_risk
      - what_if
      additionalProperties: true
    Rerating:
      type: object
      properties:
        rows:
          type: integer
        changes:
          $ref: '#/components/schemas/Changes'
        errors:
          type: integer
          description: Rows that could not be rated, and so have no `change`.
        warned:
          type: integer
          description: Rows with a warning, such as a field that could not be scaled.
        skipped:
          description: What the source matched but gave no row.
          $ref: '#/components/schemas/Skipped'
        rows_hash:
          type: string
          description: Brings the rows under the audit trail.
        schedule:
          description: Null unless a schedule made this job.
          anyOf:
          - $ref: '#/components/schemas/ScheduledRun'
          - type: 'null'
        axes:
          description: Where the source is installed axes.
          $ref: '#/components/schemas/WatchedAxes'
        warnings:
          type: array
          description: 'With `axes`: `empty_source`.'
          items:
            $ref: '#/components/schemas/Note'
      required:
      - changes
      - errors
      - rows
      - rows_hash
      - schedule
      - skipped
      - warned
      additionalProperties: true
    RepeatedRerating:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        source:
          $ref: '#/components/schemas/Source'
        method:
          type: string
          enum:
          - unified
          - maker
          description: 'Default: each request''s own.'
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        patch:
          $ref: '#/components/schemas/RequestPatch'
        scale:
          description: Multiplies fields wherever each request gives them, after the patch. `moving_mass_kg` also
            multiplies each move's `mass_kg`. `speed_mm_s` also multiplies `end_speed_mm_s` and a profile's `speed_factor`,
            and divides a law's `duration_s`; `process_force_n` multiplies `force_factor`.
          $ref: '#/components/schemas/Scale'
      required:
      - source
      additionalProperties: false
    ScheduleRequest:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 500
          description: Also the `reference` of each run that has none.
        cron:
          type:
          - string
          - 'null'
          maxLength: 200
          description: Minute, hour, day of the month, month and day of the week; or `@daily` and its like.
        time_zone:
          type: string
          maxLength: 100
          description: An IANA name, such as `Europe/Warsaw`. At first `UTC`.
        on_activation:
          type: boolean
          description: Also run whenever your active editions change.
        rerating:
          $ref: '#/components/schemas/RepeatedRerating'
        callback_url:
          type:
          - string
          - 'null'
          maxLength: 2000
          description: Gets each run's signed webhook.
        notify:
          type: string
          enum:
          - always
          - on_change
          - on_risk
          description: '`on_change`: only for a run whose findings differ from the previous run''s, or that does
            not succeed. `on_risk`, for installed axes: only where one has gained a risk, the source is empty, or
            the run does not succeed. At first `always`.'
        paused:
          type: boolean
          description: A paused schedule runs only when asked to.
      required:
      - rerating
      additionalProperties: false
    Schedule:
      type: object
      properties:
        id:
          type: string
          format: uuid
        name:
          type:
          - string
          - 'null'
        cron:
          type:
          - string
          - 'null'
        time_zone:
          type: string
        on_activation:
          type: boolean
        rerating:
          type: object
          description: As it was sent.
          additionalProperties: true
        callback_url:
          type:
          - string
          - 'null'
        notify:
          type: string
          enum:
          - always
          - on_change
          - on_risk
          description: Read `notify_when`. For clients of release 1.0.0, this gives `on_risk` as `on_change`, but
            in the answer to a request that sets it.
        notify_when:
          type: string
          description: The schedule's `notify`, as it was set.
          x-extensible-enum:
          - always
          - on_change
          - on_risk
        paused:
          type: boolean
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        next_run_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null when paused, or without `cron`.
        last_job_id:
          type:
          - string
          - 'null'
          description: Of its latest run.
      required:
      - callback_url
      - created_at
      - cron
      - id
      - last_job_id
      - name
      - next_run_at
      - notify
      - notify_when
      - on_activation
      - paused
      - rerating
      - time_zone
      - updated_at
      additionalProperties: true
    SchedulePage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Schedule'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    ScheduleChange:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 500
          description: Also the `reference` of each run that has none.
        cron:
          type:
          - string
          - 'null'
          maxLength: 200
          description: Minute, hour, day of the month, month and day of the week; or `@daily` and its like.
        time_zone:
          type: string
          maxLength: 100
          description: An IANA name, such as `Europe/Warsaw`. At first `UTC`.
        on_activation:
          type: boolean
          description: Also run whenever your active editions change.
        rerating:
          $ref: '#/components/schemas/RepeatedRerating'
        callback_url:
          type:
          - string
          - 'null'
          maxLength: 2000
          description: Gets each run's signed webhook.
        notify:
          type: string
          enum:
          - always
          - on_change
          - on_risk
          description: '`on_change`: only for a run whose findings differ from the previous run''s, or that does
            not succeed. `on_risk`, for installed axes: only where one has gained a risk, the source is empty, or
            the run does not succeed. At first `always`.'
        paused:
          type: boolean
          description: A paused schedule runs only when asked to.
      additionalProperties: false
    Run:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          x-extensible-enum:
          - selection
          - rating
          - inspection
          - batch
          - rerating
          - axes_import
          - profile
          - quote
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        reference:
          type:
          - string
          - 'null'
        tags:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        purged_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When an operator removed its request and result.
        progress:
          $ref: '#/components/schemas/Progress'
        error:
          description: Why the job failed.
          anyOf:
          - $ref: '#/components/schemas/Problem'
          - type: 'null'
        provenance:
          description: The engine, the method and the editions behind the result.
          $ref: '#/components/schemas/Provenance'
        finding:
          description: Only in a list that was asked for `findings`.
          $ref: '#/components/schemas/JobFinding'
        trigger:
          type: string
          enum:
          - cron
          - activation
          - manual
        due_at:
          type:
          - string
          - 'null'
          format: date-time
          description: 'For `cron`: the first due time that this run stands for.'
        changes:
          description: Null unless it has succeeded.
          anyOf:
          - $ref: '#/components/schemas/Changes'
          - type: 'null'
        differs:
          type:
          - boolean
          - 'null'
          description: Whether its findings are other than the previous run's.
        gained:
          type: integer
          description: 'Of a watch of axes that has succeeded: how many gained a risk.'
      required:
      - changes
      - created_at
      - differs
      - due_at
      - error
      - finished_at
      - id
      - kind
      - progress
      - provenance
      - purged_at
      - reference
      - started_at
      - status
      - tags
      - trigger
      additionalProperties: true
    RunPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Run'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    MeterReading:
      type: object
      properties:
        'on':
          type: string
          format: date
        hours:
          type: number
        meter_reset:
          type: boolean
      required:
      - hours
      - meter_reset
      - 'on'
      additionalProperties: true
    Retirement:
      type: object
      properties:
        'on':
          type: string
          format: date
        reason:
          type:
          - string
          - 'null'
      required:
      - 'on'
      - reason
      additionalProperties: true
    Replacement:
      type: object
      properties:
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
        governing:
          type: string
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        life_h:
          type:
          - number
          - 'null'
          description: 'Null: unknown, or without bound. [h]'
          x-unit: h
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: Of the checks that apply.
          additionalProperties:
            type:
            - number
            - 'null'
        edition:
          type:
          - string
          - 'null'
          description: '`name@hash`; null for a custom part.'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        part_id:
          type: string
        ordering_code:
          type: string
        variant:
          $ref: '#/components/schemas/RatedVariant'
        bolts_in:
          type:
          - boolean
          - 'null'
          description: 'Same mounting and shaft length. Null: a dimension is not printed.'
        differences:
          type: array
          description: The dimensions that stand in the way.
          items:
            type: string
        downgrades:
          type: array
          description: What it has less of than the old screw.
          items:
            type: string
            enum:
            - grade
            - preload
        patch:
          type: object
          description: Turns the row's `request` into this rating.
          additionalProperties: true
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
      required:
      - bolts_in
      - differences
      - downgrades
      - edition
      - failed
      - governing
      - life_h
      - margin
      - ordering_code
      - part_id
      - patch
      - utilisations
      - variant
      - verdict
      additionalProperties: true
    AxisState:
      type: object
      properties:
        as_of:
          type: string
          format: date
        risk:
          type: string
          description: The first of `risks`.
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        risks:
          type: array
          description: 'All that hold: `fails` a check other than the screw''s life, `overdue`, `unknown`, `due`
            within a year; else `ok`.'
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
          description: Of the present duty's rating. A short life fails it, but is no risk yet.
        governing:
          type:
          - string
          - 'null'
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: Of the checks that apply.
          additionalProperties:
            type:
            - number
            - 'null'
        life_h:
          type:
          - number
          - 'null'
          description: 'Of a new screw under the present duty. Null: unknown, or without bound. [h]'
          x-unit: h
        hours_run:
          type: number
          description: Since this screw went in.
        life_used:
          type:
          - number
          - 'null'
          description: 'The sum over its duties of hours run / life. 1 is all. Null: unknown.'
        remaining_h:
          type:
          - number
          - 'null'
          description: '(1 − `life_used`) × `life_h`: negative once the life has run out. [h]'
          x-unit: h
        due_on:
          type:
          - string
          - 'null'
          format: date
          description: 'When the life runs out: a date to plan by, not one of failure. Null: never, or unknown.'
        screw_installed_on:
          type: string
          format: date
        duty_since:
          type: string
          format: date
        part_id:
          type: string
        edition:
          type:
          - string
          - 'null'
          description: '`name@hash`; null for a custom part.'
        ordering_code:
          type:
          - string
          - 'null'
        variant:
          description: As it was rated.
          anyOf:
          - $ref: '#/components/schemas/RatedVariant'
          - type: 'null'
        discontinued:
          type: boolean
          description: It is no longer listed, and is rated on the last edition that had it.
        replacement:
          description: For any risk but `ok`, and when discontinued, unless nothing passes.
          anyOf:
          - $ref: '#/components/schemas/Replacement'
          - type: 'null'
        assumptions:
          type: array
          description: What was taken where the axis leaves its screw or bearing open.
          items:
            $ref: '#/components/schemas/Note'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Note'
      required:
      - as_of
      - assumptions
      - discontinued
      - due_on
      - duty_since
      - edition
      - failed
      - governing
      - hours_run
      - life_h
      - life_used
      - margin
      - ordering_code
      - part_id
      - remaining_h
      - replacement
      - risk
      - risks
      - screw_installed_on
      - utilisations
      - variant
      - verdict
      - warnings
      additionalProperties: true
    InstalledAxis:
      type: object
      properties:
        id:
          type: string
        version:
          type: integer
          description: Rises with every change. The `ETag` holds it.
        machine:
          type:
          - string
          - 'null'
        customer:
          type:
          - string
          - 'null'
        site:
          type:
          - string
          - 'null'
        tags:
          type: array
          items:
            type: string
        own:
          type: object
          additionalProperties:
            type: string
        installed_on:
          type: string
          format: date
          description: Of the first screw.
        hours_per_year:
          type: number
        part:
          type: string
        variant:
          type: object
          description: As it was given.
          additionalProperties: true
        custom_part:
          type: object
          additionalProperties: true
        options:
          type: object
          additionalProperties: true
        application:
          type: object
          additionalProperties: true
        preset:
          type: string
        method:
          type: string
        replacement_filter:
          type: object
          additionalProperties: true
        from_job:
          type: string
          description: Where it was taken from. The job may be purged since.
        row:
          type: integer
        screws_since:
          type: array
          description: When each of its screws went in.
          items:
            type: string
            format: date
        duties_since:
          type: array
          description: When each of its duties began, or will.
          items:
            type: string
            format: date
        last_reading:
          anyOf:
          - $ref: '#/components/schemas/MeterReading'
          - type: 'null'
        retired:
          type: boolean
        retirement:
          description: Its state stays that of this day.
          anyOf:
          - $ref: '#/components/schemas/Retirement'
          - type: 'null'
        state:
          $ref: '#/components/schemas/AxisState'
      required:
      - application
      - customer
      - duties_since
      - hours_per_year
      - id
      - installed_on
      - last_reading
      - machine
      - own
      - retired
      - retirement
      - screws_since
      - site
      - state
      - tags
      - version
      additionalProperties: true
    InstalledAxisPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/InstalledAxis'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    DueQuarter:
      type: object
      properties:
        quarter:
          type: string
        axes:
          type: integer
        quantity:
          type: integer
          description: Screws.
        by_risk:
          $ref: '#/components/schemas/RiskCounts'
      required:
      - axes
      - by_risk
      - quantity
      - quarter
      additionalProperties: true
    StockLine:
      type: object
      properties:
        quarter:
          type: string
          description: Such as `2027-Q1`. What fails or is overdue stands in the present one.
        ordering_code:
          type:
          - string
          - 'null'
          description: Null for a custom part, and where no replacement passes.
        part_id:
          type: string
          description: Of the screw to order; without a code, of the one that is installed.
        quantity:
          type: integer
          description: 'Screws: each axis times its `screws`.'
        axes:
          type: integer
        replaces:
          type: array
          description: The parts, discontinued or failing, in whose place it is ordered.
          items:
            type: string
      required:
      - axes
      - ordering_code
      - part_id
      - quantity
      - quarter
      - replaces
      additionalProperties: true
    FleetSummary:
      type: object
      properties:
        as_of:
          type: string
          format: date
        axes:
          type: integer
        by_risk:
          $ref: '#/components/schemas/RiskCounts'
        discontinued:
          type: integer
        quarters:
          type: array
          description: What falls due in each, from the present one on.
          items:
            $ref: '#/components/schemas/DueQuarter'
        later:
          type: integer
          description: Axes that fall due after those quarters.
        stock:
          type: array
          description: By quarter, then by ordering code.
          items:
            $ref: '#/components/schemas/StockLine'
      required:
      - as_of
      - axes
      - by_risk
      - discontinued
      - later
      - quarters
      - stock
      additionalProperties: true
    AxisRequest:
      type: object
      properties:
        part:
          type: string
          minLength: 1
          maxLength: 300
          description: A part's id, such as `thk:WTF2040-2`, or an ordering code.
        variant:
          description: A grade or clearance that is left open takes the coarsest and widest offered.
          $ref: '#/components/schemas/Variant'
        custom_part:
          $ref: '#/components/schemas/CustomPart'
        options:
          $ref: '#/components/schemas/Options'
        application:
          $ref: '#/components/schemas/Application'
        preset:
          type: string
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          description: A kind of machine, whose typical requirements fill in what is left out.
        method:
          type: string
          enum:
          - unified
          - maker
          description: 'As in a rating. Default: `"unified"`.'
          x-default: unified
        from_job:
          type: string
          maxLength: 100
          description: A stored selection, rating or batch, which gives what is left out here.
        row:
          type: integer
          minimum: 1
          maximum: 100000000
          description: Of that batch; or which of that selection's candidates, from 1.
        machine:
          type: string
          maxLength: 200
        customer:
          type: string
          maxLength: 200
        site:
          type: string
          maxLength: 200
        tags:
          type: array
          maxItems: 20
          items:
            type: string
            minLength: 1
            maxLength: 200
        own:
          type: object
          description: Your own fields, such as a serial number.
          additionalProperties:
            type: string
            maxLength: 2000
        installed_on:
          type: string
          format: date
          description: Of the first screw.
        hours_per_year:
          type: number
          minimum: 0.0
          maximum: 8784.0
          description: Beyond the last reading.
        replacement_filter:
          description: The screws that may replace this one.
          $ref: '#/components/schemas/Filter'
        effective_on:
          type: string
          format: date
          description: A changed `application` is a new duty, from this day until the next duty's.
        correction:
          type: boolean
          description: A changed `application` mends the present duty, past wear included.
      required:
      - hours_per_year
      - installed_on
      additionalProperties: false
    VariantPatch:
      type: object
      properties:
        grade:
          type:
          - string
          - 'null'
          maxLength: 40
          description: As the maker writes it, such as C7.
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - rolled
          - ground
          - null
        clearance:
          type:
          - string
          - 'null'
          maxLength: 40
          description: The maker's clearance or preload class, such as G0.
        preload_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          description: 0 asks for no preload. [N]
          x-unit: N
        hand:
          type:
          - string
          - 'null'
          enum:
          - right
          - left
          - null
        overall_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 200000.0
          description: Goes before `mounting.overall_length_mm`. [mm]
          x-unit: mm
        thread_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 200000.0
          description: 'Of a screw that is already made: the travel must fit. [mm]'
          x-unit: mm
      additionalProperties: false
    CustomPartPatch:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 200
        nominal_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.5
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        dynamic_load_n:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 100000000.0
          description: Ca, for a million turns. [N]
          x-unit: N
        static_load_n:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 100000000.0
          description: C0a. [N]
          x-unit: N
        pitch_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.5
          maximum: 1100.0
          description: 'The ball circle. Default: the nominal diameter. [mm]'
          x-unit: mm
        preload_n:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100000000.0
          x-unit: N
          description: '[N]'
        nut_length_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 5000.0
          description: 'Default: five diameters or three leads, whichever is more. [mm]'
          x-unit: mm
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 1000000.0
          description: As printed; 0.8 of it is used. [N/µm]
          x-unit: N/µm
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - rolled
          - ground
          - null
          description: A ground screw is trusted with a higher ball speed.
        dn_limit:
          type:
          - number
          - 'null'
          minimum: 1000.0
          maximum: 1000000.0
          description: 'Ball circle in mm × speed in rpm. Default: passes up to 50,000 (70,000 if ground), fails
            past 180,000, and is `unknown` between.'
        axial_play_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10.0
          description: Without preload. [mm]
          x-unit: mm
        lead_error_um_per_300mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 10000.0
          x-unit: µm/300 mm
          description: '[µm/300 mm]'
        nut_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 2000.0
          description: Of its body. This and what follows are for the drawing. [mm]
          x-unit: mm
        flange_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 3000.0
          x-unit: mm
          description: '[mm]'
        flange_thickness_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 1000.0
          x-unit: mm
          description: '[mm]'
        flange_width_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 3000.0
          description: Across two flats. [mm]
          x-unit: mm
        bolt_circle_mm:
          type:
          - number
          - 'null'
          minimum: 1.0
          maximum: 3000.0
          x-unit: mm
          description: '[mm]'
        hole_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.1
          maximum: 200.0
          x-unit: mm
          description: '[mm]'
        hole_pattern:
          type:
          - string
          - 'null'
          maxLength: 50
          description: '`din-6`, `din-8`, `4-at-30`, `2-opposite`, or evenly spaced such as `6-even`.'
      additionalProperties: false
    OptionsPatch:
      type: object
      properties:
        seals:
          type:
          - string
          - 'null'
          enum:
          - standard
          - none
          - labyrinth
          - brush
          - wiper
          - film
          - canvas
          - contact
          - RR
          - ZZ
          - WW
          - TT
          - CC
          - UU
          - null
          description: 'A kind of seal, THK''s symbol for one, or `standard`. Default: the nut as its table lists
            it.'
        lubricator:
          type:
          - boolean
          - 'null'
          description: THK's QZ lubricator, which lengthens the nut.
      additionalProperties: false
    FilterPatch:
      type: object
      properties:
        makers:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 50
          description: In any letter case.
          items:
            type: string
            maxLength: 100
        series:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 100
          description: In any letter case.
          items:
            type: string
            maxLength: 100
        manufacture:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 2
          items:
            type: string
            enum:
            - rolled
            - ground
        leads_mm:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 100
          x-unit: mm
          description: '[mm]'
          items:
            type: number
            minimum: 0.01
            maximum: 1000.0
        diameters_mm:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 100
          description: Nominal. [mm]
          x-unit: mm
          items:
            type: number
            minimum: 0.1
            maximum: 1000.0
        min_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: Nominal. [mm]
          x-unit: mm
        max_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 1000.0
          description: Nominal. [mm]
          x-unit: mm
        max_grade:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 100.0
          description: 5 admits C5, IT5 and finer. A selection without `positioning_mm` assumes 7.
        preloaded:
          type:
          - boolean
          - 'null'
          description: Only variants with preload, or only those without.
        nut_forms:
          type:
          - array
          - 'null'
          minItems: 1
          maxItems: 3
          items:
            type: string
            enum:
            - flanged
            - cylindrical
            - square
        max_nut_diameter_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 2000.0
          description: Of the body; a square nut's width. [mm]
          x-unit: mm
        max_nut_length_mm:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 5000.0
          description: With the options asked for. [mm]
          x-unit: mm
        hand:
          type:
          - string
          - 'null'
          enum:
          - right
          - left
          - null
          description: A selection assumes `right`.
        sold:
          type:
          - boolean
          - 'null'
          description: Only the variants that the price list sells.
        in_stock:
          type:
          - boolean
          - 'null'
          description: Only the variants of which the price list has enough in stock.
      additionalProperties: false
    AxisChange:
      type: object
      properties:
        part:
          type:
          - string
          - 'null'
          minLength: 1
          maxLength: 300
          description: A part's id, such as `thk:WTF2040-2`, or an ordering code.
        variant:
          anyOf:
          - $ref: '#/components/schemas/VariantPatch'
          - type: 'null'
        custom_part:
          anyOf:
          - $ref: '#/components/schemas/CustomPartPatch'
          - type: 'null'
        options:
          anyOf:
          - $ref: '#/components/schemas/OptionsPatch'
          - type: 'null'
        application:
          anyOf:
          - $ref: '#/components/schemas/ApplicationPatch'
          - type: 'null'
        preset:
          type:
          - string
          - 'null'
          enum:
          - general-machine
          - general-machine-with-shocks
          - machine-tool
          - lathe
          - machining-centre
          - drilling-machine
          - jig-borer
          - surface-grinder
          - cylindrical-grinder
          - electric-discharge-machine
          - laser-cutter
          - woodworking-machine
          - industrial-robot
          - injection-moulding-machine
          - photolithography-machine
          - wire-bonder
          - wafer-prober
          - circuit-board-drill
          - component-inserter
          - measuring-machine
          - office-equipment
          - null
          description: A kind of machine, whose typical requirements fill in what is left out.
        method:
          type:
          - string
          - 'null'
          enum:
          - unified
          - maker
          - null
          description: As in a rating.
        from_job:
          type:
          - string
          - 'null'
          maxLength: 100
          description: A stored selection, rating or batch, which gives what is left out here.
        row:
          type:
          - integer
          - 'null'
          minimum: 1
          maximum: 100000000
          description: Of that batch; or which of that selection's candidates, from 1.
        machine:
          type:
          - string
          - 'null'
          maxLength: 200
        customer:
          type:
          - string
          - 'null'
          maxLength: 200
        site:
          type:
          - string
          - 'null'
          maxLength: 200
        tags:
          type:
          - array
          - 'null'
          maxItems: 20
          items:
            type: string
            minLength: 1
            maxLength: 200
        own:
          type:
          - object
          - 'null'
          description: Null removes a field.
          additionalProperties:
            type:
            - string
            - 'null'
            maxLength: 2000
        installed_on:
          type:
          - string
          - 'null'
          format: date
          description: Of the first screw.
        hours_per_year:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 8784.0
          description: Beyond the last reading.
        replacement_filter:
          anyOf:
          - $ref: '#/components/schemas/FilterPatch'
          - type: 'null'
        effective_on:
          type:
          - string
          - 'null'
          format: date
          description: A changed `application` is a new duty, from this day until the next duty's.
        correction:
          type:
          - boolean
          - 'null'
          description: A changed `application` mends the present duty, past wear included.
      additionalProperties: false
    ReadingRequest:
      type: object
      properties:
        'on':
          type: string
          format: date
        hours:
          type: number
          minimum: 0.0
          maximum: 10000000.0
          description: As the meter shows them.
        meter_reset:
          type: boolean
          description: 'The meter was reset or exchanged since the reading before. Default: `false`.'
          x-default: false
      required:
      - hours
      - 'on'
      additionalProperties: false
    MeterReadingPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/MeterReading'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    NewScrewRequest:
      type: object
      properties:
        part:
          type: string
          minLength: 1
          maxLength: 300
          description: A part's id, such as `thk:WTF2040-2`, or an ordering code.
        variant:
          description: A grade or clearance that is left open takes the coarsest and widest offered.
          $ref: '#/components/schemas/Variant'
        custom_part:
          $ref: '#/components/schemas/CustomPart'
        options:
          $ref: '#/components/schemas/Options'
        'on':
          type: string
          format: date
        reason:
          type: string
          maxLength: 2000
      required:
      - 'on'
      additionalProperties: false
    RetirementRequest:
      type: object
      properties:
        'on':
          type: string
          format: date
          description: 'Default: today.'
        reason:
          type: string
          maxLength: 2000
      additionalProperties: false
    ValueChange:
      type: object
      properties:
        old: {}
        new: {}
      required:
      - new
      - old
      additionalProperties: true
    KnownState:
      type: object
      properties:
        risk:
          type: string
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        risks:
          type: array
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        verdict:
          type: string
        governing:
          type:
          - string
          - 'null'
        life_h:
          type:
          - number
          - 'null'
          x-unit: h
          description: '[h]'
        due_on:
          type:
          - string
          - 'null'
          format: date
        discontinued:
          type: boolean
        edition:
          type:
          - string
          - 'null'
      required:
      - discontinued
      - due_on
      - edition
      - governing
      - life_h
      - risk
      - risks
      - verdict
      additionalProperties: true
    StateChange:
      type: object
      properties:
        old:
          description: Null when the axis is made.
          anyOf:
          - $ref: '#/components/schemas/KnownState'
          - type: 'null'
        new:
          $ref: '#/components/schemas/KnownState'
      required:
      - new
      - old
      additionalProperties: true
    HistoryEntry:
      type: object
      properties:
        at:
          type: string
          format: date-time
        type:
          type: string
          description: The audit event's, such as `axis.duty_changed`; or `axis.aged`, by time.
        cause:
          type: string
          x-extensible-enum:
          - created
          - edit
          - duty
          - correction
          - hours
          - screw
          - catalogue
          - method
          - motor_list
          - time
        event_id:
          type:
          - integer
          - 'null'
          description: In the audit trail. Null for what time alone did.
        actor:
          type:
          - string
          - 'null'
          description: As in the audit trail.
        key_name:
          type:
          - string
          - 'null'
        person:
          type:
          - string
          - 'null'
          description: Whom the request named in `Ballscrew-Actor`. Not verified.
        changes:
          type: object
          description: By field, such as `application.axis.stroke_mm`.
          additionalProperties:
            $ref: '#/components/schemas/ValueChange'
        details:
          type: object
          description: Such as `effective_on`, `reason` or `job_id`.
          additionalProperties: true
        state:
          description: Null where the state stayed as it was.
          anyOf:
          - $ref: '#/components/schemas/StateChange'
          - type: 'null'
      required:
      - actor
      - at
      - cause
      - changes
      - details
      - event_id
      - key_name
      - person
      - state
      - type
      additionalProperties: true
    HistoryEntryPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/HistoryEntry'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    WearPoint:
      type: object
      properties:
        'on':
          type: string
          format: date
        hours_run:
          type: number
        life_used:
          type:
          - number
          - 'null'
        kind:
          type: string
          description: What happened on that day. The curve is straight between points.
          x-extensible-enum:
          - installed
          - duty
          - reading
          - as_of
          - due
          - removed
        projected:
          type: boolean
          description: 'Beyond the last reading: by `hours_per_year`.'
      required:
      - hours_run
      - kind
      - life_used
      - 'on'
      - projected
      additionalProperties: true
    ScrewWear:
      type: object
      properties:
        part_id:
          type: string
        ordering_code:
          type:
          - string
          - 'null'
        installed_on:
          type: string
          format: date
        removed_on:
          type:
          - string
          - 'null'
          format: date
        reason:
          type:
          - string
          - 'null'
          description: For which it replaced the one before.
        points:
          type: array
          items:
            $ref: '#/components/schemas/WearPoint'
      required:
      - installed_on
      - ordering_code
      - part_id
      - points
      - reason
      - removed_on
      additionalProperties: true
    AxisWear:
      type: object
      properties:
        as_of:
          type: string
          format: date
        screws:
          type: array
          description: Oldest first.
          items:
            $ref: '#/components/schemas/ScrewWear'
      required:
      - as_of
      - screws
      additionalProperties: true
    ImportActions:
      type: object
      properties:
        added:
          type: integer
        updated:
          type: integer
        retired:
          type: integer
        restored:
          type: integer
        unchanged:
          type: integer
        refused:
          type: integer
      required:
      - added
      - refused
      - restored
      - retired
      - unchanged
      - updated
      additionalProperties: true
    FirstError:
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer to the field or query parameter; empty for the whole request.
        detail:
          type: string
        question:
          description: Where an option of the upload settles the fault.
          $ref: '#/components/schemas/FileQuestion'
        column:
          type: string
          description: The header of the sheet's column that holds the field, or that the sheet lacks.
        code:
          type: string
          description: 'In an import of axes: as in a problem document.'
        row:
          type: integer
      required:
      - detail
      - pointer
      - row
      additionalProperties: true
    AxisImport:
      type: object
      properties:
        dry_run:
          type: boolean
        rows:
          type: integer
        actions:
          description: Each row counts once.
          $ref: '#/components/schemas/ImportActions'
        readings:
          type: integer
          description: How many were added or corrected.
        first_errors:
          type: array
          description: At most 20.
          items:
            $ref: '#/components/schemas/FirstError'
        notes:
          type: array
          description: Guesses made in reading the file.
          items:
            type: string
        rows_hash:
          type: string
          description: Brings the rows into the audit chain.
      required:
      - actions
      - dry_run
      - first_errors
      - notes
      - readings
      - rows
      - rows_hash
      additionalProperties: true
    BatchRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        method:
          type: string
          enum:
          - unified
          - maker
          description: 'For the items that name none. Default: `"unified"`.'
          x-default: unified
        defaults:
          type: object
          description: Part of a selection or rating request. Each item is merged over it.
          additionalProperties: true
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        items:
          type: array
          minItems: 1
          maxItems: 1000000
          description: Selection or rating requests. One that names a `part` or a `custom_part` is a rating.
          items:
            type: object
            additionalProperties: true
      required:
      - items
      additionalProperties: false
    Verdicts:
      type: object
      properties:
        pass:
          type: integer
        unknown:
          type: integer
        fail:
          type: integer
        error:
          type: integer
      required:
      - error
      - fail
      - pass
      - unknown
      additionalProperties: true
    Batch:
      type: object
      properties:
        rows:
          type: integer
        verdicts:
          $ref: '#/components/schemas/Verdicts'
        first_errors:
          type: array
          description: At most 20.
          items:
            $ref: '#/components/schemas/FirstError'
        notes:
          type: array
          description: Guesses made in reading the file.
          items:
            type: string
        rows_hash:
          type: string
          description: Brings the rows into the audit chain.
      required:
      - first_errors
      - notes
      - rows
      - rows_hash
      - verdicts
      additionalProperties: true
    ProfilePhases:
      type: object
      properties:
        speed_mm_s:
          type: array
          description: The highest, positive forward. 0 is a standstill. [mm/s]
          x-unit: mm/s
          items:
            type: number
        acceleration_mm_s2:
          type: array
          description: Positive forward. [mm/s²]
          x-unit: mm/s²
          items:
            type: number
        process_force_n:
          type: array
          description: What the screw must push forward with. [N]
          x-unit: N
          items:
            type: number
        duration_s:
          type: array
          description: 0 for a peak. [s]
          x-unit: s
          items:
            type: number
        distance_mm:
          type: array
          description: The travel in that time. [mm]
          x-unit: mm
          items:
            type: number
      required:
      - acceleration_mm_s2
      - distance_mm
      - duration_s
      - process_force_n
      - speed_mm_s
      additionalProperties: true
    Profile:
      type: object
      properties:
        range_mm:
          type: number
          description: Between the farthest positions. [mm]
          x-unit: mm
        cycle_rate_hz:
          type: number
          description: Of the quickest three cycles in a row; 0 without any. [Hz]
          x-unit: Hz
        phases:
          $ref: '#/components/schemas/ProfilePhases'
        assumed:
          type: array
          description: What was assumed in reading the file. Every result lists it.
          items:
            type: string
      required:
      - assumed
      - cycle_rate_hz
      - phases
      - range_mm
      additionalProperties: true
    Curve:
      type: object
      properties:
        time_s:
          type: array
          x-unit: s
          description: '[s]'
          items:
            type: number
        position_mm:
          type: array
          x-unit: mm
          description: '[mm]'
          items:
            type: number
        speed_mm_s:
          type: array
          x-unit: mm/s
          description: '[mm/s]'
          items:
            type: number
        acceleration_mm_s2:
          type: array
          x-unit: mm/s²
          description: '[mm/s²]'
          items:
            type: number
        force_n:
          type: array
          description: The process force. [N]
          x-unit: N
          items:
            type: number
      required:
      - acceleration_mm_s2
      - force_n
      - position_mm
      - speed_mm_s
      - time_s
      additionalProperties: true
    FileAxis:
      type: object
      properties:
        profile:
          $ref: '#/components/schemas/Profile'
        range_mm:
          type: number
          description: 'Between the farthest positions: the least `stroke_mm`. [mm]'
          x-unit: mm
        travel_mm:
          type: number
          description: In both directions together. [mm]
          x-unit: mm
        duration_s:
          type: number
          x-unit: s
          description: '[s]'
        top_speed_mm_s:
          type: number
          x-unit: mm/s
          description: '[mm/s]'
        top_acceleration_mm_s2:
          type: number
          x-unit: mm/s²
          description: '[mm/s²]'
        curve:
          $ref: '#/components/schemas/Curve'
        notes:
          type: array
          description: All that was assumed, smoothed or skipped.
          items:
            type: string
      required:
      - curve
      - duration_s
      - notes
      - profile
      - range_mm
      - top_acceleration_mm_s2
      - top_speed_mm_s
      - travel_mm
      additionalProperties: true
    FileProfiles:
      type: object
      properties:
        format:
          type: string
          description: What the file was read as.
          x-extensible-enum:
          - trace
          - gcode
        axes:
          type: object
          description: Those of X, Y and Z that move. A lone unnamed one is X.
          additionalProperties:
            $ref: '#/components/schemas/FileAxis'
      required:
      - axes
      - format
      additionalProperties: true
    JobSummary:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          x-extensible-enum:
          - selection
          - rating
          - inspection
          - batch
          - rerating
          - axes_import
          - profile
          - quote
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
        reference:
          type:
          - string
          - 'null'
        tags:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        purged_at:
          type:
          - string
          - 'null'
          format: date-time
          description: When an operator removed its request and result.
        progress:
          $ref: '#/components/schemas/Progress'
        error:
          description: Why the job failed.
          anyOf:
          - $ref: '#/components/schemas/Problem'
          - type: 'null'
        provenance:
          description: The engine, the method and the editions behind the result.
          $ref: '#/components/schemas/Provenance'
        finding:
          description: Only in a list that was asked for `findings`.
          $ref: '#/components/schemas/JobFinding'
      required:
      - created_at
      - error
      - finished_at
      - id
      - kind
      - progress
      - provenance
      - purged_at
      - reference
      - started_at
      - status
      - tags
      additionalProperties: true
    JobSummaryPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/JobSummary'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    RowSource:
      type: object
      properties:
        job_id:
          type: string
        row:
          type:
          - integer
          - 'null'
          description: In a batch.
      required:
      - job_id
      - row
      additionalProperties: true
    RatedState:
      type: object
      properties:
        verdict:
          type: string
          enum:
          - pass
          - unknown
          - fail
        governing:
          type: string
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        life_h:
          type:
          - number
          - 'null'
          description: 'Null: unknown, or without bound. [h]'
          x-unit: h
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: Of the checks that apply.
          additionalProperties:
            type:
            - number
            - 'null'
        edition:
          type:
          - string
          - 'null'
          description: '`name@hash`; null for a custom part.'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        as_of:
          type: string
          format: date
        risk:
          type: string
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        risks:
          type: array
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        due_on:
          type:
          - string
          - 'null'
          format: date
        discontinued:
          type: boolean
        hours_run:
          type:
          - number
          - 'null'
        life_used:
          type:
          - number
          - 'null'
        remaining_h:
          type:
          - number
          - 'null'
          x-unit: h
          description: '[h]'
      required:
      - edition
      - failed
      - governing
      - life_h
      - margin
      - utilisations
      - verdict
      additionalProperties: true
    Cause:
      type: object
      properties:
        kind:
          type: string
          enum:
          - catalogue
          - input
          - method
        field:
          type: string
          description: A catalogue's figure, a pointer into the request, a version's name or a rule's id.
        before: {}
        after: {}
        message:
          type: string
      required:
      - after
      - before
      - field
      - kind
      - message
      additionalProperties: true
    WatchedAxis:
      type: object
      properties:
        id:
          type: string
        machine:
          type:
          - string
          - 'null'
        customer:
          type:
          - string
          - 'null'
        site:
          type:
          - string
          - 'null'
      required:
      - customer
      - id
      - machine
      - site
      additionalProperties: true
    RowError:
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer to the field or query parameter; empty for the whole request.
        detail:
          type: string
        question:
          description: Where an option of the upload settles the fault.
          $ref: '#/components/schemas/FileQuestion'
        column:
          type: string
          description: The header of the sheet's column that holds the field, or that the sheet lacks.
        code:
          type: string
          description: 'In an import of axes: as in a problem document.'
      required:
      - detail
      - pointer
      additionalProperties: true
    Row:
      type: object
      properties:
        action:
          type: string
          description: What the row did, or would do in a dry run.
          x-extensible-enum:
          - added
          - updated
          - retired
          - restored
          - unchanged
          - refused
        reading:
          type: string
          description: Where it brought a reading.
          x-extensible-enum:
          - added
          - corrected
        changes:
          type: object
          description: By field, of an axis that was there before.
          additionalProperties:
            $ref: '#/components/schemas/ValueChange'
        due_on:
          type:
          - string
          - 'null'
          format: date
          description: Of the axis afterwards.
        given:
          type: object
          description: The row's filled cells, as they were read.
          additionalProperties: true
        source:
          description: 'In a re-rating: where the screw was chosen.'
          $ref: '#/components/schemas/RowSource'
        change:
          type: string
          enum:
          - unchanged
          - changed
          - now_fails
          - now_passes
          - withdrawn
          description: In a re-rating, unless the row has `errors`.
        before:
          description: As it was stored; of an axis, as it was at the last run.
          $ref: '#/components/schemas/RatedState'
        after:
          description: Null where it is withdrawn or has `errors`.
          anyOf:
          - $ref: '#/components/schemas/RatedState'
          - type: 'null'
        causes:
          type: array
          description: Empty where it is unchanged.
          items:
            $ref: '#/components/schemas/Cause'
        replacement:
          description: For `now_fails`, `withdrawn` and a screw that failed already, unless nothing passes.
          anyOf:
          - $ref: '#/components/schemas/Replacement'
          - type: 'null'
        warnings:
          type: array
          description: Where the patch or the scale may miss its aim.
          items:
            $ref: '#/components/schemas/Note'
        axis:
          description: In place of `source`, for an installed axis.
          $ref: '#/components/schemas/WatchedAxis'
        risks_gained:
          type: array
          description: Those that the axis had not at the last run.
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        gained:
          type: string
          description: The first of those, if any.
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        because:
          type: array
          description: The kinds of its `causes`.
          items:
            type: string
            x-extensible-enum:
            - new
            - catalogue
            - method
            - motor_list
            - duty
            - correction
            - screw
            - hours
            - time
            - what_if
        motor_lists_version:
          type: integer
          description: As in a provenance, where an axis was rated on later lists than the job's.
        row:
          type: integer
          description: The sheet's row, the file's line or the item's place, from 1.
        reference:
          type:
          - string
          - 'null'
        kind:
          type: string
          enum:
          - selection
          - rating
        verdict:
          type:
          - string
          - 'null'
          enum:
          - pass
          - unknown
          - fail
          - error
          - null
          description: With `error` the row has `errors` and no figures.
        errors:
          type: array
          description: Only those of an import have a `code`.
          items:
            $ref: '#/components/schemas/RowError'
        risk:
          type: string
          description: 'Of an installed axis: its gravest.'
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        own:
          type: object
          description: Your own columns, by header.
          additionalProperties:
            type:
            - string
            - 'null'
        request:
          type:
          - object
          - 'null'
          description: With the defaults merged in; null where it is unreadable.
          additionalProperties: true
        considered:
          type: integer
          description: 'Of a selection: the parts that its filter admits.'
        passed:
          type: integer
          description: Of a selection.
        part_id:
          type:
          - string
          - 'null'
        edition:
          type:
          - string
          - 'null'
        ordering_code:
          type:
          - string
          - 'null'
        variant:
          anyOf:
          - $ref: '#/components/schemas/RatedVariant'
          - type: 'null'
        governing:
          type:
          - string
          - 'null'
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        support_unit:
          type:
          - string
          - 'null'
          description: The thrust bearing that was rated, if any.
        screw_governing:
          type:
          - string
          - 'null'
          description: As `governing`, among the checks that carry load or speed.
        screw_margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        screw_supports:
          type:
          - integer
          - 'null'
          description: How many were rated.
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: 'Of the checks that apply. Null: unknown, or without bound.'
          additionalProperties:
            type:
            - number
            - 'null'
        figures:
          type: object
          description: A rating's main figures.
          additionalProperties:
            type:
            - number
            - 'null'
        unbounded:
          type: array
          description: The figures that are null because they have no bound.
          items:
            type: string
        assumptions:
          type: array
          description: The variant, where the row left it open, and each `profile_guess`. The whole rating has the
            others.
          items:
            $ref: '#/components/schemas/Note'
        notes:
          type: array
          description: 'Of a sheet''s last row: those of the result''s `notes` that the rows gave rise to.'
          items:
            type: string
      required:
      - reference
      - row
      additionalProperties: true
    RowPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Row'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    RowInFull:
      type: object
      properties:
        action:
          type: string
          description: What the row did, or would do in a dry run.
          x-extensible-enum:
          - added
          - updated
          - retired
          - restored
          - unchanged
          - refused
        reading:
          type: string
          description: Where it brought a reading.
          x-extensible-enum:
          - added
          - corrected
        changes:
          type: object
          description: By field, of an axis that was there before.
          additionalProperties:
            $ref: '#/components/schemas/ValueChange'
        due_on:
          type:
          - string
          - 'null'
          format: date
          description: Of the axis afterwards.
        given:
          type: object
          description: The row's filled cells, as they were read.
          additionalProperties: true
        source:
          description: 'In a re-rating: where the screw was chosen.'
          $ref: '#/components/schemas/RowSource'
        change:
          type: string
          enum:
          - unchanged
          - changed
          - now_fails
          - now_passes
          - withdrawn
          description: In a re-rating, unless the row has `errors`.
        before:
          description: As it was stored; of an axis, as it was at the last run.
          $ref: '#/components/schemas/RatedState'
        after:
          description: Null where it is withdrawn or has `errors`.
          anyOf:
          - $ref: '#/components/schemas/RatedState'
          - type: 'null'
        causes:
          type: array
          description: Empty where it is unchanged.
          items:
            $ref: '#/components/schemas/Cause'
        replacement:
          description: For `now_fails`, `withdrawn` and a screw that failed already, unless nothing passes.
          anyOf:
          - $ref: '#/components/schemas/Replacement'
          - type: 'null'
        warnings:
          type: array
          description: Where the patch or the scale may miss its aim.
          items:
            $ref: '#/components/schemas/Note'
        axis:
          description: In place of `source`, for an installed axis.
          $ref: '#/components/schemas/WatchedAxis'
        risks_gained:
          type: array
          description: Those that the axis had not at the last run.
          items:
            type: string
            x-extensible-enum:
            - fails
            - overdue
            - unknown
            - due
            - ok
        gained:
          type: string
          description: The first of those, if any.
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        because:
          type: array
          description: The kinds of its `causes`.
          items:
            type: string
            x-extensible-enum:
            - new
            - catalogue
            - method
            - motor_list
            - duty
            - correction
            - screw
            - hours
            - time
            - what_if
        motor_lists_version:
          type: integer
          description: As in a provenance, where an axis was rated on later lists than the job's.
        row:
          type: integer
          description: The sheet's row, the file's line or the item's place, from 1.
        reference:
          type:
          - string
          - 'null'
        kind:
          type: string
          enum:
          - selection
          - rating
        verdict:
          type:
          - string
          - 'null'
          enum:
          - pass
          - unknown
          - fail
          - error
          - null
          description: With `error` the row has `errors` and no figures.
        errors:
          type: array
          description: Only those of an import have a `code`.
          items:
            $ref: '#/components/schemas/RowError'
        risk:
          type: string
          description: 'Of an installed axis: its gravest.'
          x-extensible-enum:
          - fails
          - overdue
          - unknown
          - due
          - ok
        own:
          type: object
          description: Your own columns, by header.
          additionalProperties:
            type:
            - string
            - 'null'
        request:
          type:
          - object
          - 'null'
          description: With the defaults merged in; null where it is unreadable.
          additionalProperties: true
        considered:
          type: integer
          description: 'Of a selection: the parts that its filter admits.'
        passed:
          type: integer
          description: Of a selection.
        part_id:
          type:
          - string
          - 'null'
        edition:
          type:
          - string
          - 'null'
        ordering_code:
          type:
          - string
          - 'null'
        variant:
          anyOf:
          - $ref: '#/components/schemas/RatedVariant'
          - type: 'null'
        governing:
          type:
          - string
          - 'null'
          description: The check with the highest utilisation.
        margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        support_unit:
          type:
          - string
          - 'null'
          description: The thrust bearing that was rated, if any.
        screw_governing:
          type:
          - string
          - 'null'
          description: As `governing`, among the checks that carry load or speed.
        screw_margin:
          type:
          - number
          - 'null'
          description: 1 − that utilisation.
        screw_supports:
          type:
          - integer
          - 'null'
          description: How many were rated.
        quote:
          description: With a price list.
          $ref: '#/components/schemas/Quote'
        drive:
          description: Where the request offers motors or gear ratios.
          $ref: '#/components/schemas/ChosenDrive'
        failed:
          type: array
          description: The checks that fail.
          items:
            type: string
        utilisations:
          type: object
          description: 'Of the checks that apply. Null: unknown, or without bound.'
          additionalProperties:
            type:
            - number
            - 'null'
        figures:
          type: object
          description: A rating's main figures.
          additionalProperties:
            type:
            - number
            - 'null'
        unbounded:
          type: array
          description: The figures that are null because they have no bound.
          items:
            type: string
        assumptions:
          type: array
          description: The variant, where the row left it open, and each `profile_guess`. The whole rating has the
            others.
          items:
            $ref: '#/components/schemas/Note'
        notes:
          type: array
          description: 'Of a sheet''s last row: those of the result''s `notes` that the rows gave rise to.'
          items:
            type: string
        result:
          type:
          - object
          - 'null'
          description: The whole rating or selection, on the row's editions.
          additionalProperties: true
        provenance:
          description: Of `result`, which is computed when it is asked for.
          $ref: '#/components/schemas/Provenance'
        upgrade:
          type: string
          description: Where an earlier version of the method stored the row, says that `result` may differ.
      required:
      - provenance
      - reference
      - result
      - row
      additionalProperties: true
    ListedPart:
      type: object
      properties:
        id:
          type: string
          description: '`maker:model`, the same in every edition.'
        series:
          type: string
        model:
          type: string
        table:
          type: string
          description: The catalogue's table that the row came from.
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        pitch_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        ball_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        shaft_bore_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        circuits:
          type:
          - number
          - 'null'
          description: Loaded turns in one direction.
        starts:
          type:
          - integer
          - 'null'
        ball_return:
          type:
          - string
          - 'null'
        caged:
          type: boolean
        hands:
          type: array
          items:
            type: string
            enum:
            - left
            - right
        dynamic_load_n:
          type:
          - number
          - 'null'
          description: For a million revolutions, before any factor for the grade. [N]
          x-unit: N
        static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        permissible_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        reverse_load_share:
          type:
          - number
          - 'null'
          description: The load allowed against the rated direction, as a share of the dynamic rating.
        preload_kind:
          type: string
          enum:
          - double-nut
          - none
          - offset
          - oversized-balls
          - spring
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        stiffness_basis:
          type: string
          enum:
          - load
          - preload
          description: Whether the printed stiffness holds at a load or at a preload.
        stiffness_reference_share:
          type:
          - number
          - 'null'
          description: That load or preload, as a share of the dynamic rating.
        shaft_stiffness_n_um_m:
          type:
          - number
          - 'null'
          x-unit: N·m/µm
          description: '[N·m/µm]'
        dn_limit:
          type:
          - number
          - 'null'
          description: The highest product of speed and `dn_diameter`.
        dn_diameter:
          type: string
          enum:
          - nominal
          - pitch
        max_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        turning:
          type: string
          enum:
          - nut
          - screw
        bearing_dynamic_load_n:
          type:
          - number
          - 'null'
          description: Of a rotary nut's own bearing. [N]
          x-unit: N
        bearing_static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        bearing_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        nut_form:
          type:
          - string
          - 'null'
          enum:
          - cylindrical
          - flanged
          - square
          - null
        nut_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_width_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_height_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        flange_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        flange_width_mm:
          type:
          - number
          - 'null'
          description: Across the flats. [mm]
          x-unit: mm
        flange_thickness_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        bolt_circle_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        hole_count:
          type:
          - integer
          - 'null'
        hole_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        hole_pattern:
          type:
          - string
          - 'null'
          description: '`din-6`, `din-8`, `4-at-30`, `2-opposite`, or evenly spaced such as `6-even`.'
        nut_mass_kg:
          type:
          - number
          - 'null'
          x-unit: kg
          description: '[kg]'
        shaft_mass_kg_m:
          type:
          - number
          - 'null'
          x-unit: kg/m
          description: '[kg/m]'
        nut_inertia_kg_m2:
          type:
          - number
          - 'null'
          x-unit: kg·m²
          description: '[kg·m²]'
        shaft_inertia_kg_m2_m:
          type:
          - number
          - 'null'
          x-unit: kg·m²/m
          description: '[kg·m²/m]'
        stock_lengths_mm:
          type: array
          x-unit: mm
          description: '[mm]'
          items:
            type: number
        note:
          type:
          - string
          - 'null'
        sku:
          type:
          - string
          - 'null'
        price:
          type:
          - number
          - 'null'
        maker:
          type: string
        edition:
          type: string
          description: The edition's name.
        currency:
          type:
          - string
          - 'null'
          description: Of the price.
        errata:
          type: array
          items:
            $ref: '#/components/schemas/Erratum'
      required:
      - ball_diameter_mm
      - ball_return
      - bearing_dynamic_load_n
      - bearing_speed_rpm
      - bearing_static_load_n
      - bolt_circle_mm
      - caged
      - circuits
      - currency
      - dn_diameter
      - dn_limit
      - dynamic_load_n
      - edition
      - errata
      - flange_diameter_mm
      - flange_thickness_mm
      - flange_width_mm
      - hands
      - hole_count
      - hole_diameter_mm
      - hole_pattern
      - id
      - lead_mm
      - maker
      - max_speed_rpm
      - model
      - nominal_diameter_mm
      - note
      - nut_diameter_mm
      - nut_form
      - nut_height_mm
      - nut_inertia_kg_m2
      - nut_length_mm
      - nut_mass_kg
      - nut_stiffness_n_um
      - nut_width_mm
      - permissible_load_n
      - pitch_diameter_mm
      - preload_kind
      - price
      - reverse_load_share
      - root_diameter_mm
      - series
      - shaft_bore_mm
      - shaft_inertia_kg_m2_m
      - shaft_mass_kg_m
      - shaft_stiffness_n_um_m
      - sku
      - starts
      - static_load_n
      - stiffness_basis
      - stiffness_reference_share
      - stock_lengths_mm
      - table
      - turning
      additionalProperties: true
    ScrewSize:
      type: object
      properties:
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
      required:
      - lead_mm
      - nominal_diameter_mm
      additionalProperties: true
    ReadingNote:
      type: object
      properties:
        code:
          type: string
          description: Such as `no_ball_screw` or `nearest_sizes`. The list will grow.
        message:
          type: string
      required:
      - code
      - message
      additionalProperties: true
    TextReading:
      type: object
      properties:
        summary:
          type:
          - string
          - 'null'
          description: As one sentence. Null where nothing was read.
        nominal_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        hand:
          type:
          - string
          - 'null'
          enum:
          - right
          - left
          - null
          description: Only parts of this hand are listed.
        overall_length_mm:
          type:
          - number
          - 'null'
          description: It does not narrow the list. [mm]
          x-unit: mm
        grade:
          type:
          - string
          - 'null'
          description: It does not narrow the list.
        machined_ends:
          type:
          - boolean
          - 'null'
        support_units:
          type: array
          description: Such as `BK12`.
          items:
            type: string
        thread:
          type:
          - string
          - 'null'
          description: '`ball`, `trapezoidal`, `acme`, `fastener`, or `sliding` for other lead screws. More may
            come.'
        unread:
          type: array
          description: The pieces of the text that count for nothing.
          items:
            type: string
        nearest_sizes:
          type: array
          description: Where no part has that size and hand. They are not interchangeable.
          items:
            $ref: '#/components/schemas/ScrewSize'
        notes:
          type: array
          description: What to know before trusting the list.
          items:
            $ref: '#/components/schemas/ReadingNote'
      required:
      - grade
      - hand
      - lead_mm
      - machined_ends
      - nearest_sizes
      - nominal_diameter_mm
      - notes
      - overall_length_mm
      - summary
      - support_units
      - thread
      - unread
      additionalProperties: true
    PartPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/ListedPart'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
        total:
          type: integer
          description: On all pages.
        nearest:
          type: array
          description: The ids most like a `q` that finds nothing.
          items:
            type: string
        reading:
          description: Null without `q`, and for a piece of a name.
          anyOf:
          - $ref: '#/components/schemas/TextReading'
          - type: 'null'
      required:
      - items
      - nearest
      - next_cursor
      - reading
      - total
      additionalProperties: true
    PartOffer:
      type: object
      properties:
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - ground
          - rolled
          - null
        grade:
          type:
          - string
          - 'null'
        clearance:
          type:
          - string
          - 'null'
        preloaded:
          type: boolean
        axial_play_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        max_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        length_assumed:
          type: boolean
          description: 'The maker prints no limit: a longer shaft is unknown, not a failure.'
        dynamic_load_n:
          type:
          - number
          - 'null'
          description: For a million revolutions, before any factor for the grade. [N]
          x-unit: N
        static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        stiffness_basis:
          type:
          - string
          - 'null'
          enum:
          - load
          - preload
          - null
          description: Whether the printed stiffness holds at a load or at a preload.
        stiffness_reference_share:
          type:
          - number
          - 'null'
          description: That load or preload, as a share of the dynamic rating.
      required:
      - axial_play_mm
      - clearance
      - dynamic_load_n
      - grade
      - length_assumed
      - manufacture
      - max_length_mm
      - nut_stiffness_n_um
      - preloaded
      - static_load_n
      - stiffness_basis
      - stiffness_reference_share
      additionalProperties: true
    PartGrade:
      type: object
      properties:
        grade:
          type: string
        number:
          type: number
        error_per_300mm_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
        variation_per_300mm_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
        variation_per_turn_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
        rating_factor:
          type: number
          description: On both load ratings.
        stiffness_factor:
          type: number
      required:
      - error_per_300mm_um
      - grade
      - number
      - rating_factor
      - stiffness_factor
      - variation_per_300mm_um
      - variation_per_turn_um
      additionalProperties: true
    PartLeadTolerance:
      type: object
      properties:
        grade:
          type: string
        up_to_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        mean_deviation_um:
          type: number
          x-unit: µm
          description: '[µm]'
        variation_um:
          type:
          - number
          - 'null'
          x-unit: µm
          description: '[µm]'
      required:
      - grade
      - mean_deviation_um
      - up_to_length_mm
      - variation_um
      additionalProperties: true
    PartFitting:
      type: object
      properties:
        seal:
          type: string
          enum:
          - brush
          - canvas
          - contact
          - film
          - labyrinth
          - none
          - wiper
        symbol:
          type: string
        lubricator:
          type: boolean
        standard:
          type: boolean
        on_request:
          type: boolean
          description: Only after asking the maker.
        nut_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        outer_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
      required:
      - lubricator
      - nut_length_mm
      - on_request
      - outer_diameter_mm
      - seal
      - standard
      - symbol
      additionalProperties: true
    PartFinishedShaft:
      type: object
      properties:
        overall_length_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        stroke_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        thread_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
      required:
      - overall_length_mm
      - stroke_mm
      - thread_length_mm
      additionalProperties: true
    PartDetails:
      type: object
      properties:
        id:
          type: string
          description: '`maker:model`, the same in every edition.'
        series:
          type: string
        model:
          type: string
        table:
          type: string
          description: The catalogue's table that the row came from.
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        root_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        pitch_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        ball_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        shaft_bore_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        circuits:
          type:
          - number
          - 'null'
          description: Loaded turns in one direction.
        starts:
          type:
          - integer
          - 'null'
        ball_return:
          type:
          - string
          - 'null'
        caged:
          type: boolean
        hands:
          type: array
          items:
            type: string
            enum:
            - left
            - right
        dynamic_load_n:
          type:
          - number
          - 'null'
          description: For a million revolutions, before any factor for the grade. [N]
          x-unit: N
        static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        permissible_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        reverse_load_share:
          type:
          - number
          - 'null'
          description: The load allowed against the rated direction, as a share of the dynamic rating.
        preload_kind:
          type: string
          enum:
          - double-nut
          - none
          - offset
          - oversized-balls
          - spring
        nut_stiffness_n_um:
          type:
          - number
          - 'null'
          x-unit: N/µm
          description: '[N/µm]'
        stiffness_basis:
          type: string
          enum:
          - load
          - preload
          description: Whether the printed stiffness holds at a load or at a preload.
        stiffness_reference_share:
          type:
          - number
          - 'null'
          description: That load or preload, as a share of the dynamic rating.
        shaft_stiffness_n_um_m:
          type:
          - number
          - 'null'
          x-unit: N·m/µm
          description: '[N·m/µm]'
        dn_limit:
          type:
          - number
          - 'null'
          description: The highest product of speed and `dn_diameter`.
        dn_diameter:
          type: string
          enum:
          - nominal
          - pitch
        max_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        turning:
          type: string
          enum:
          - nut
          - screw
        bearing_dynamic_load_n:
          type:
          - number
          - 'null'
          description: Of a rotary nut's own bearing. [N]
          x-unit: N
        bearing_static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        bearing_speed_rpm:
          type:
          - number
          - 'null'
          x-unit: rpm
          description: '[rpm]'
        nut_form:
          type:
          - string
          - 'null'
          enum:
          - cylindrical
          - flanged
          - square
          - null
        nut_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_width_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        nut_height_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        flange_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        flange_width_mm:
          type:
          - number
          - 'null'
          description: Across the flats. [mm]
          x-unit: mm
        flange_thickness_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        bolt_circle_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        hole_count:
          type:
          - integer
          - 'null'
        hole_diameter_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        hole_pattern:
          type:
          - string
          - 'null'
          description: '`din-6`, `din-8`, `4-at-30`, `2-opposite`, or evenly spaced such as `6-even`.'
        nut_mass_kg:
          type:
          - number
          - 'null'
          x-unit: kg
          description: '[kg]'
        shaft_mass_kg_m:
          type:
          - number
          - 'null'
          x-unit: kg/m
          description: '[kg/m]'
        nut_inertia_kg_m2:
          type:
          - number
          - 'null'
          x-unit: kg·m²
          description: '[kg·m²]'
        shaft_inertia_kg_m2_m:
          type:
          - number
          - 'null'
          x-unit: kg·m²/m
          description: '[kg·m²/m]'
        stock_lengths_mm:
          type: array
          x-unit: mm
          description: '[mm]'
          items:
            type: number
        note:
          type:
          - string
          - 'null'
        sku:
          type:
          - string
          - 'null'
        price:
          type:
          - number
          - 'null'
        maker:
          type: string
        edition:
          type: string
          description: The edition's name.
        currency:
          type:
          - string
          - 'null'
          description: Of the price.
        errata:
          type: array
          items:
            $ref: '#/components/schemas/Erratum'
        edition_id:
          type: string
          description: '`name@hash`.'
        offers:
          type: array
          description: The ways to order it. A figure given here replaces the part's.
          items:
            $ref: '#/components/schemas/PartOffer'
        grades:
          type: array
          items:
            $ref: '#/components/schemas/PartGrade'
        lead_tolerances:
          type: array
          items:
            $ref: '#/components/schemas/PartLeadTolerance'
        fittings:
          type: array
          description: Seals, with and without a lubricator.
          items:
            $ref: '#/components/schemas/PartFitting'
        finished_shafts:
          type: array
          description: If any, it is sold in no other length.
          items:
            $ref: '#/components/schemas/PartFinishedShaft'
      required:
      - ball_diameter_mm
      - ball_return
      - bearing_dynamic_load_n
      - bearing_speed_rpm
      - bearing_static_load_n
      - bolt_circle_mm
      - caged
      - circuits
      - currency
      - dn_diameter
      - dn_limit
      - dynamic_load_n
      - edition
      - edition_id
      - errata
      - finished_shafts
      - fittings
      - flange_diameter_mm
      - flange_thickness_mm
      - flange_width_mm
      - grades
      - hands
      - hole_count
      - hole_diameter_mm
      - hole_pattern
      - id
      - lead_mm
      - lead_tolerances
      - maker
      - max_speed_rpm
      - model
      - nominal_diameter_mm
      - note
      - nut_diameter_mm
      - nut_form
      - nut_height_mm
      - nut_inertia_kg_m2
      - nut_length_mm
      - nut_mass_kg
      - nut_stiffness_n_um
      - nut_width_mm
      - offers
      - permissible_load_n
      - pitch_diameter_mm
      - preload_kind
      - price
      - reverse_load_share
      - root_diameter_mm
      - series
      - shaft_bore_mm
      - shaft_inertia_kg_m2_m
      - shaft_mass_kg_m
      - shaft_stiffness_n_um_m
      - sku
      - starts
      - static_load_n
      - stiffness_basis
      - stiffness_reference_share
      - stock_lengths_mm
      - table
      - turning
      additionalProperties: true
    MountingDimension:
      type: object
      properties:
        original: {}
        replacement: {}
        fits:
          type:
          - boolean
          - 'null'
          description: Null where either is missing.
      required:
      - fits
      - original
      - replacement
      additionalProperties: true
    CodedVariant:
      type: object
      properties:
        grade:
          type:
          - string
          - 'null'
        manufacture:
          type:
          - string
          - 'null'
          enum:
          - ground
          - rolled
          - null
        clearance:
          type:
          - string
          - 'null'
        hand:
          type:
          - string
          - 'null'
          enum:
          - left
          - right
          - null
        overall_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        thread_length_mm:
          type:
          - number
          - 'null'
          x-unit: mm
          description: '[mm]'
        seal_symbol:
          type:
          - string
          - 'null'
        lubricator:
          type: boolean
        shaft_ends:
          type:
          - string
          - 'null'
          description: THK's symbol, such as `H1K` or `Y`.
        flange_orientation:
          type:
          - string
          - 'null'
        flange_cut:
          type:
          - string
          - 'null'
          description: 'NBS''s symbol: `N` round, `S` one flat, `D` two.'
        stainless:
          type: boolean
      required:
      - clearance
      - flange_cut
      - flange_orientation
      - grade
      - hand
      - lubricator
      - manufacture
      - overall_length_mm
      - seal_symbol
      - shaft_ends
      - stainless
      - thread_length_mm
      additionalProperties: true
    Equivalent:
      type: object
      properties:
        part:
          $ref: '#/components/schemas/ListedPart'
        bolts_in:
          type:
          - boolean
          - 'null'
          description: Null where nothing differs but a dimension is missing.
        differences:
          type: array
          description: The dimensions that do not fit.
          items:
            type: string
        missing:
          type: array
          description: The dimensions that could not be compared.
          items:
            type: string
        mounting:
          type: object
          description: By dimension.
          additionalProperties:
            $ref: '#/components/schemas/MountingDimension'
        dynamic_load_ratio:
          type:
          - number
          - 'null'
          description: Its catalogue rating over the original's.
        static_load_ratio:
          type:
          - number
          - 'null'
          description: Its catalogue rating over the original's.
        ordering_code:
          type:
          - string
          - 'null'
          description: 'In the code''s length and hand, and its grade or a finer. Null: not made so.'
        variant:
          description: What that code orders.
          anyOf:
          - $ref: '#/components/schemas/CodedVariant'
          - type: 'null'
        quote:
          description: With a price list. Nothing is rated.
          $ref: '#/components/schemas/Quote'
      required:
      - bolts_in
      - differences
      - dynamic_load_ratio
      - missing
      - mounting
      - part
      - static_load_ratio
      additionalProperties: true
    EquivalentPage:
      type: object
      properties:
        kind:
          type: string
          enum:
          - part
          - size
          description: What the code names.
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        part:
          description: The original. Null for a size.
          anyOf:
          - $ref: '#/components/schemas/ListedPart'
          - type: 'null'
        note:
          type: string
          description: What a reader must know about the comparison.
        reading:
          $ref: '#/components/schemas/TextReading'
        items:
          type: array
          description: Best fit first.
          items:
            $ref: '#/components/schemas/Equivalent'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
        total:
          type: integer
          description: On all pages.
      required:
      - items
      - kind
      - lead_mm
      - next_cursor
      - nominal_diameter_mm
      - note
      - part
      - reading
      - total
      additionalProperties: true
    Designation:
      type: object
      properties:
        kind:
          type: string
          enum:
          - part
          - shaft
          description: A `shaft` is sold without a nut.
        maker:
          type: string
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        part:
          description: Null for a shaft.
          anyOf:
          - $ref: '#/components/schemas/ListedPart'
          - type: 'null'
        variant:
          description: Null is what the code leaves open.
          $ref: '#/components/schemas/CodedVariant'
        ordering_code:
          type:
          - string
          - 'null'
          description: As we write it. Null for a shaft.
        offers:
          type: array
          description: Those of the code's grade, clearance, manufacture and hand, whatever its length. Empty if
            the maker lists none, and for a shaft.
          items:
            $ref: '#/components/schemas/PartOffer'
      required:
      - kind
      - lead_mm
      - maker
      - nominal_diameter_mm
      - offers
      - ordering_code
      - part
      - variant
      additionalProperties: true
    CatalogueSummary:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest edition of that name.
        hash:
          type: string
          description: SHA-256 of the whole content.
        maker:
          type: string
        title:
          type: string
        part_count:
          type: integer
        created_at:
          type: string
          format: date-time
        shared:
          type: boolean
          description: Seen by every client.
        active:
          type: boolean
          description: Used for this client where a request names no catalogues.
      required:
      - active
      - created_at
      - hash
      - id
      - maker
      - name
      - part_count
      - shared
      - title
      additionalProperties: true
    CatalogueSummaryPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/CatalogueSummary'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    ImportFlag:
      type: object
      properties:
        row:
          type: integer
          description: As a spreadsheet numbers it.
        part:
          type: string
        field:
          type: string
        message:
          type: string
      required:
      - field
      - message
      - part
      - row
      additionalProperties: true
    ImportColumn:
      type: object
      properties:
        column:
          type: string
          description: Its letter.
        header:
          type: string
        field:
          type:
          - string
          - 'null'
          description: Null where it was left out.
        unit:
          type:
          - string
          - 'null'
          description: Of its figures in the file.
        reason:
          type: string
      required:
      - column
      - field
      - header
      - reason
      - unit
      additionalProperties: true
    PartAsRead:
      type: object
      properties:
        model:
          type: string
        nominal_diameter_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        lead_mm:
          type: number
          x-unit: mm
          description: '[mm]'
        dynamic_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
        static_load_n:
          type:
          - number
          - 'null'
          x-unit: N
          description: '[N]'
      required:
      - dynamic_load_n
      - lead_mm
      - model
      - nominal_diameter_mm
      - static_load_n
      additionalProperties: true
    CatalogueChange:
      type: object
      properties:
        field:
          type: string
          description: A part's field, or such as `offers[ground C5 G0].max_length_mm`.
        before: {}
        after: {}
      required:
      - after
      - before
      - field
      additionalProperties: true
    ChangedPart:
      type: object
      properties:
        part:
          type: string
        changes:
          type: array
          items:
            $ref: '#/components/schemas/CatalogueChange'
      required:
      - changes
      - part
      additionalProperties: true
    CatalogueDiff:
      type: object
      properties:
        edition:
          type: string
          description: Gives each `after`.
        against:
          type: string
          description: Gives each `before`.
        added:
          type: array
          description: Ids of the parts that only `edition` lists.
          items:
            type: string
        withdrawn:
          type: array
          description: Ids of the parts that only `against` lists.
          items:
            type: string
        changed:
          type: array
          items:
            $ref: '#/components/schemas/ChangedPart'
        rules:
          type: array
          description: Changes to grades, lead tolerances and rules for all parts.
          items:
            $ref: '#/components/schemas/CatalogueChange'
      required:
      - added
      - against
      - changed
      - edition
      - rules
      - withdrawn
      additionalProperties: true
    CatalogueReview:
      type: object
      properties:
        maker:
          type: string
        first_parts:
          type: array
          items:
            $ref: '#/components/schemas/PartAsRead'
        difference:
          description: From the maker's active edition, if any.
          anyOf:
          - $ref: '#/components/schemas/CatalogueDiff'
          - type: 'null'
      required:
      - difference
      - first_parts
      - maker
      additionalProperties: true
    CatalogueImport:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        part_count:
          type: integer
        catalogue:
          description: Null after a dry run.
          anyOf:
          - $ref: '#/components/schemas/CatalogueSummary'
          - type: 'null'
        flags:
          type: array
          description: Implausible and contradictory figures. The edition keeps them as errata.
          items:
            $ref: '#/components/schemas/ImportFlag'
        notes:
          type: array
          description: What was guessed, converted or filled in.
          items:
            type: string
        columns:
          type: array
          description: How each column was read.
          items:
            $ref: '#/components/schemas/ImportColumn'
        review:
          description: Where it was asked for.
          $ref: '#/components/schemas/CatalogueReview'
      required:
      - catalogue
      - flags
      - id
      - notes
      - part_count
      additionalProperties: true
    CatalogueSeries:
      type: object
      properties:
        series:
          type: string
        part_count:
          type: integer
      required:
      - part_count
      - series
      additionalProperties: true
    Catalogue:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest edition of that name.
        hash:
          type: string
          description: SHA-256 of the whole content.
        maker:
          type: string
        title:
          type: string
        part_count:
          type: integer
        created_at:
          type: string
          format: date-time
        shared:
          type: boolean
          description: Seen by every client.
        active:
          type: boolean
          description: Used for this client where a request names no catalogues.
        currency:
          type:
          - string
          - 'null'
          description: Of the prices.
        series:
          type: array
          items:
            $ref: '#/components/schemas/CatalogueSeries'
        grades:
          type: array
          items:
            type: string
        errata_count:
          type: integer
          description: Corrected, doubtful and lost figures; each is shown with its part.
      required:
      - active
      - created_at
      - currency
      - errata_count
      - grades
      - hash
      - id
      - maker
      - name
      - part_count
      - series
      - shared
      - title
      additionalProperties: true
    PriceListSummary:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest list of that name.
        hash:
          type: string
          description: SHA-256 of the name, the currency and the rows. Availability is no part of it.
        currency:
          type: string
        row_count:
          type: integer
        created_at:
          type: string
          format: date-time
        active:
          type: boolean
          description: Used where neither a request nor its key names a list.
      required:
      - active
      - created_at
      - currency
      - hash
      - id
      - name
      - row_count
      additionalProperties: true
    PriceListSummaryPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/PriceListSummary'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    PriceListFlag:
      type: object
      properties:
        row:
          type: integer
          description: As a spreadsheet numbers it.
        sku:
          type:
          - string
          - 'null'
        code:
          type: string
          x-extensible-enum:
          - zero_price
          - shared_sku
          - shaft_by_piece
          - dearer_break
          - unmatched
        message:
          type: string
      required:
      - code
      - message
      - row
      - sku
      additionalProperties: true
    PriceListRow:
      type: object
      properties:
        item:
          type: string
          x-extensible-enum:
          - nut
          - shaft
          - assembly
          - cutting
          - end
          - support_unit
          - option
        maker:
          type:
          - string
          - 'null'
        manufacture:
          type:
          - string
          - 'null'
        grade:
          type:
          - string
          - 'null'
        clearance:
          type:
          - string
          - 'null'
        hand:
          type:
          - string
          - 'null'
        option:
          type:
          - string
          - 'null'
        sku:
          type:
          - string
          - 'null'
        description:
          type:
          - string
          - 'null'
        price:
          type:
          - string
          - 'null'
          description: A decimal. Null is on request.
        per:
          type: string
          x-extensible-enum:
          - piece
          - metre
        step_mm:
          type:
          - string
          - 'null'
          description: A decimal. [mm]
          x-unit: mm
        max_length_mm:
          type:
          - string
          - 'null'
          description: A decimal. [mm]
          x-unit: mm
        min_quantity:
          type: integer
        for:
          type:
          - string
          - 'null'
          description: A model, a size, a series or a support unit.
      required:
      - clearance
      - description
      - for
      - grade
      - hand
      - item
      - maker
      - manufacture
      - max_length_mm
      - min_quantity
      - option
      - per
      - price
      - sku
      - step_mm
      additionalProperties: true
    PriceChange:
      type: object
      properties:
        field:
          type: string
        before:
          type:
          - string
          - 'null'
        after:
          type:
          - string
          - 'null'
      required:
      - after
      - before
      - field
      additionalProperties: true
    ChangedPriceRow:
      type: object
      properties:
        row:
          description: As it is now.
          $ref: '#/components/schemas/PriceListRow'
        changes:
          type: array
          items:
            $ref: '#/components/schemas/PriceChange'
      required:
      - changes
      - row
      additionalProperties: true
    PriceListDiff:
      type: object
      properties:
        price_list:
          type: string
          description: Gives each `after`.
        against:
          type: string
          description: Gives each `before`.
        currency:
          description: Null where both have the same.
          anyOf:
          - $ref: '#/components/schemas/PriceChange'
          - type: 'null'
        added:
          type: array
          items:
            $ref: '#/components/schemas/PriceListRow'
        removed:
          type: array
          items:
            $ref: '#/components/schemas/PriceListRow'
        changed:
          type: array
          items:
            $ref: '#/components/schemas/ChangedPriceRow'
      required:
      - added
      - against
      - changed
      - currency
      - price_list
      - removed
      additionalProperties: true
    PriceListReview:
      type: object
      properties:
        columns:
          type: array
          description: How each column was read.
          items:
            $ref: '#/components/schemas/ImportColumn'
        first_rows:
          type: array
          description: As they were read.
          items:
            $ref: '#/components/schemas/PriceListRow'
        availability_changes:
          type: integer
          description: How many SKUs would get another stock or lead time.
        difference:
          description: From the newest list of its name, else the active one. With `activate`, the other way round.
          anyOf:
          - $ref: '#/components/schemas/PriceListDiff'
          - type: 'null'
      required:
      - availability_changes
      - columns
      - difference
      - first_rows
      additionalProperties: true
    PriceListImport:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        currency:
          type: string
        row_count:
          type: integer
        price_list:
          description: Null after a dry run.
          anyOf:
          - $ref: '#/components/schemas/PriceListSummary'
          - type: 'null'
        availability_changed:
          type: integer
          description: How many SKUs got another stock or lead time.
        flags:
          type: array
          description: Rows that were kept, and may be mistakes.
          items:
            $ref: '#/components/schemas/PriceListFlag'
        notes:
          type: array
          description: What was guessed, rounded or left out.
          items:
            type: string
        review:
          description: Where it was asked for.
          $ref: '#/components/schemas/PriceListReview'
      required:
      - availability_changed
      - currency
      - flags
      - id
      - notes
      - price_list
      - row_count
      additionalProperties: true
    PriceListItem:
      type: object
      properties:
        item:
          type: string
          x-extensible-enum:
          - nut
          - shaft
          - assembly
          - cutting
          - end
          - support_unit
          - option
        row_count:
          type: integer
      required:
      - item
      - row_count
      additionalProperties: true
    PriceListDetails:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest list of that name.
        hash:
          type: string
          description: SHA-256 of the name, the currency and the rows. Availability is no part of it.
        currency:
          type: string
        row_count:
          type: integer
        created_at:
          type: string
          format: date-time
        active:
          type: boolean
          description: Used where neither a request nor its key names a list.
        items:
          type: array
          items:
            $ref: '#/components/schemas/PriceListItem'
        sku_count:
          type: integer
      required:
      - active
      - created_at
      - currency
      - hash
      - id
      - items
      - name
      - row_count
      - sku_count
      additionalProperties: true
    SkuAvailability:
      type: object
      properties:
        sku:
          type: string
        stock:
          type:
          - number
          - 'null'
          description: Pieces, or metres for a row priced by the metre.
        lead_time_days:
          type:
          - integer
          - 'null'
      required:
      - lead_time_days
      - sku
      - stock
      additionalProperties: true
    SkuAvailabilityPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/SkuAvailability'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    StockUpdate:
      type: object
      properties:
        sku:
          type: string
          minLength: 1
          maxLength: 100
        stock:
          type:
          - number
          - 'null'
          minimum: 0.0
          maximum: 999999999.0
          description: Pieces, or metres for a row priced by the metre.
        lead_time_days:
          type:
          - integer
          - 'null'
          minimum: 0
          maximum: 3650
      required:
      - sku
      additionalProperties: false
    AvailabilityUpdate:
      type: object
      properties:
        items:
          type: array
          maxItems: 10000
          description: SKUs that are not named stay as they are.
          items:
            $ref: '#/components/schemas/StockUpdate'
      required:
      - items
      additionalProperties: false
    AvailabilityUpdated:
      type: object
      properties:
        version:
          type: integer
          description: Rises with each update that changes anything.
        changed:
          type: integer
          description: How many SKUs got another figure.
        unlisted:
          type: array
          description: Up to 100 SKUs that the active list lacks. They are kept too.
          items:
            type: string
      required:
      - changed
      - unlisted
      - version
      additionalProperties: true
    LineRequest:
      type: object
      properties:
        quantity:
          type: integer
          minimum: 1
          maximum: 100000
          description: 'Pieces; of a rating or a job, axes. Default: that request''s, else 1.'
        rating:
          description: The screw is rated, and refused if it fails.
          $ref: '#/components/schemas/RatingRequest'
        sku:
          type: string
          minLength: 1
          maxLength: 100
          description: Of the price list. It is not rated.
        code:
          type: string
          minLength: 1
          maxLength: 300
          description: An ordering code, a part's id or a SKU. It is not rated.
        length_mm:
          type: number
          minimum: 0.1
          maximum: 200000.0
          description: Of each piece of a `sku` or `code`. [mm]
          x-unit: mm
        job:
          type: string
          maxLength: 50
          description: The id of a stored rating or selection. Its screw is rated and priced anew.
        candidate:
          type: integer
          minimum: 1
          maximum: 200
          description: 'Which of that selection''s passing candidates. Default: `1`.'
          x-default: 1
        reference:
          type: string
          maxLength: 500
          description: 'Printed on the line, such as `X axis`. Default: the rating''s.'
        description:
          type: string
          minLength: 1
          maxLength: 1000
          description: In place of the one that is made from the part.
        unit_price:
          description: For one piece with all its items, in place of the list's prices.
          type:
          - string
          - number
          maxLength: 30
      additionalProperties: false
    Addressee:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        address:
          type: string
          maxLength: 400
          description: With line breaks.
        email:
          type: string
          maxLength: 200
        tax_id:
          type: string
          maxLength: 50
          description: Such as a VAT number.
        contact:
          type: string
          maxLength: 200
          description: The person or department.
        reference:
          type: string
          maxLength: 200
          description: The customer's own, such as the number of an enquiry.
      required:
      - name
      additionalProperties: false
    Letterhead:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        address:
          type: string
          maxLength: 400
          description: With line breaks.
        email:
          type: string
          maxLength: 200
        tax_id:
          type: string
          maxLength: 50
          description: Such as a VAT number.
        phone:
          type: string
          maxLength: 50
        website:
          type: string
          maxLength: 200
        footer:
          type: string
          maxLength: 600
          description: 'At the foot of every page: bank account, register, directors.'
        terms:
          type: string
          maxLength: 20000
          description: Of payment and delivery, printed last.
      required:
      - name
      additionalProperties: false
    QuoteRequest:
      type: object
      properties:
        reference:
          type: string
          maxLength: 500
          description: Your own name for this request.
        tags:
          type: array
          maxItems: 20
          description: To find the job by.
          items:
            type: string
            minLength: 1
            maxLength: 200
        catalogues:
          type: array
          minItems: 1
          maxItems: 20
          description: 'Editions by name or id. Default: the active ones.'
          items:
            type: string
            maxLength: 200
        callback_url:
          type: string
          maxLength: 2000
          description: Gets a signed webhook when the job ends. The operator must have listed its host.
        lines:
          type: array
          minItems: 1
          maxItems: 100
          items:
            $ref: '#/components/schemas/LineRequest'
        price_list:
          type: string
          minLength: 1
          maxLength: 200
          description: 'A price list by name or id. Default: a browser key''s own, else the active one.'
        discount_percent:
          description: Off the sum of all lines. [%]
          type:
          - string
          - number
          maxLength: 30
          x-unit: '%'
        tax_percent:
          description: On what is left. Without it, the quote says that it is without tax. [%]
          type:
          - string
          - number
          maxLength: 30
          x-unit: '%'
        tax_name:
          type: string
          minLength: 1
          maxLength: 40
          x-default: VAT
          description: 'Default: `"VAT"`.'
        number:
          type: string
          minLength: 1
          maxLength: 40
          description: 'Default: the client''s next, such as Q-2030-0001.'
        date:
          type: string
          format: date
          description: 'Default: today, in UTC.'
        valid_days:
          type: integer
          minimum: 0
          maximum: 3650
          description: 'From the date. Default: `30`.'
          x-default: 30
        valid_until:
          type: string
          format: date
          description: The last day, in place of `valid_days`.
        customer:
          $ref: '#/components/schemas/Addressee'
        seller:
          description: In place of the whole stored letterhead.
          $ref: '#/components/schemas/Letterhead'
        contact:
          type: string
          maxLength: 200
          description: Whom the customer can ask.
        notes:
          type: string
          maxLength: 5000
          description: Printed above the lines.
        terms:
          type: string
          maxLength: 20000
          description: 'Of payment and delivery, printed last. Default: the seller''s.'
      required:
      - lines
      additionalProperties: false
    Seller:
      type: object
      properties:
        name:
          type: string
        address:
          type:
          - string
          - 'null'
        email:
          type:
          - string
          - 'null'
        phone:
          type:
          - string
          - 'null'
        website:
          type:
          - string
          - 'null'
        tax_id:
          type:
          - string
          - 'null'
        footer:
          type:
          - string
          - 'null'
      required:
      - name
      additionalProperties: true
    Customer:
      type: object
      properties:
        name:
          type: string
        address:
          type:
          - string
          - 'null'
        contact:
          type:
          - string
          - 'null'
        email:
          type:
          - string
          - 'null'
        tax_id:
          type:
          - string
          - 'null'
        reference:
          type:
          - string
          - 'null'
      required:
      - name
      additionalProperties: true
    LineRemark:
      type: object
      properties:
        code:
          type: string
          description: Stable, for programs.
        message:
          type: string
      required:
      - code
      - message
      additionalProperties: true
    Position:
      type: object
      properties:
        position:
          type: integer
          description: From 1.
        reference:
          type:
          - string
          - 'null'
        description:
          type: string
        part_id:
          type:
          - string
          - 'null'
        ordering_code:
          type:
          - string
          - 'null'
        job:
          type:
          - string
          - 'null'
          description: The stored job that the screw was taken from.
        quantity:
          type: integer
          description: As it was asked for. Of a rating, axes.
        pieces:
          type: integer
          description: The quantity, times the screws of one axis.
        verdict:
          type:
          - string
          - 'null'
          description: Null for a line of your own, such as freight.
          x-extensible-enum:
          - pass
          - unknown
          - not_rated
        remarks:
          type: array
          items:
            $ref: '#/components/schemas/LineRemark'
        hazards:
          type: array
          description: The rating's warnings of that severity.
          items:
            $ref: '#/components/schemas/Note'
        items:
          type: array
          description: What to order. They have no prices where the line has its own.
          items:
            $ref: '#/components/schemas/QuoteLine'
        unit_price:
          type:
          - string
          - 'null'
          description: Of one piece, where the request sets it.
        amount:
          type:
          - string
          - 'null'
          description: Null where anything is `unpriced`.
        unpriced:
          type: array
          description: The items that are needed, and are not sold or are on request.
          items:
            type: string
        in_stock:
          type:
          - boolean
          - 'null'
          description: 'After the lines above have taken theirs. Null: not known.'
        lead_time_days:
          type:
          - integer
          - 'null'
        as_ordered:
          description: Of a rated screw. The quote's documents draw it.
          anyOf:
          - $ref: '#/components/schemas/OrderedScrew'
          - type: 'null'
      required:
      - amount
      - as_ordered
      - description
      - hazards
      - in_stock
      - items
      - job
      - lead_time_days
      - ordering_code
      - part_id
      - pieces
      - position
      - quantity
      - reference
      - remarks
      - unit_price
      - unpriced
      - verdict
      additionalProperties: true
    StoredQuote:
      type: object
      properties:
        number:
          type: string
        date:
          type: string
          format: date
        valid_until:
          type: string
          format: date
          description: Its last day.
        seller:
          anyOf:
          - $ref: '#/components/schemas/Seller'
          - type: 'null'
        contact:
          type:
          - string
          - 'null'
        customer:
          anyOf:
          - $ref: '#/components/schemas/Customer'
          - type: 'null'
        notes:
          type:
          - string
          - 'null'
        terms:
          type:
          - string
          - 'null'
          description: The request's, else the seller's.
        currency:
          type: string
        lines:
          type: array
          items:
            $ref: '#/components/schemas/Position'
        unpriced_lines:
          type: array
          description: The positions that have no amount.
          items:
            type: integer
        subtotal:
          type:
          - string
          - 'null'
          description: Null where any line has no amount.
        discount_percent:
          type: string
          x-unit: '%'
          description: '[%]'
        discount:
          type:
          - string
          - 'null'
          description: Null where any line has no amount.
        net:
          type:
          - string
          - 'null'
          description: Null where any line has no amount.
        tax_name:
          type:
          - string
          - 'null'
        tax_percent:
          type:
          - string
          - 'null'
          description: 'Null: the quote is without tax. [%]'
          x-unit: '%'
        tax:
          type:
          - string
          - 'null'
          description: Null where any line has no amount.
        total:
          type:
          - string
          - 'null'
          description: Null where any line has no amount.
        in_stock:
          type:
          - boolean
          - 'null'
          description: 'Whether there is enough for every line. Null: a stock is not known.'
        lead_time_days:
          type:
          - integer
          - 'null'
          description: 'The longest of the lines. Null: not known.'
      required:
      - contact
      - currency
      - customer
      - date
      - discount
      - discount_percent
      - in_stock
      - lead_time_days
      - lines
      - net
      - notes
      - number
      - seller
      - subtotal
      - tax
      - tax_name
      - tax_percent
      - terms
      - total
      - unpriced_lines
      - valid_until
      additionalProperties: true
    StoredLetterhead:
      type: object
      properties:
        name:
          type: string
        address:
          type: string
        email:
          type: string
        tax_id:
          type: string
        phone:
          type: string
        website:
          type: string
        footer:
          type: string
        terms:
          type: string
      required:
      - name
      additionalProperties: true
    MotorListSummary:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest list of that name.
        hash:
          type: string
          description: SHA-256 of the name and the motors.
        motor_count:
          type: integer
        created_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null for the example.
        note:
          type:
          - string
          - 'null'
          description: 'Of the example: that it is no maker''s.'
      required:
      - created_at
      - hash
      - id
      - motor_count
      - name
      - note
      additionalProperties: true
    MotorListSummaryPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/MotorListSummary'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    ListedMotor:
      type: object
      properties:
        motor_type:
          type: string
          x-extensible-enum:
          - servo
          - stepper
        motor_speed_rpm:
          type: number
          minimum: 0.001
          maximum: 1000000.0
          description: 'The motor''s top speed. Default: not checked. [rpm]'
          x-unit: rpm
        motor_rated_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the RMS torque. Default: not checked. [N·m]'
          x-unit: N·m
        motor_peak_torque_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'Held against the peak torque. Default: not checked. [N·m]'
          x-unit: N·m
        torque_limit_nm:
          type: number
          minimum: 1.0e-06
          maximum: 10000000.0
          description: 'The most that the drive lets the motor give. Held against the peak torque. Default: none.
            [N·m]'
          x-unit: N·m
        torque_curve:
          type: array
          minItems: 1
          maxItems: 200
          description: 'By rising speed: straight between points, nothing past the last.'
          items:
            $ref: '#/components/schemas/CurvePoint'
        motor_inertia_kg_m2:
          type: number
          minimum: 1.0e-12
          maximum: 10000.0
          description: 'The rotor''s. Default: left out of the torque. [kg·m²]'
          x-unit: kg·m²
        max_inertia_ratio:
          type: number
          minimum: 0.01
          maximum: 1000000.0
          description: 'Load over motor inertia. Default: above 10 only warns.'
        pulses_per_rev:
          type: number
          minimum: 1.0
          maximum: 10000000000.0
          description: Encoder counts or steps per motor turn. [1/rev]
          x-unit: 1/rev
        motor_shaft_diameter_mm:
          type: number
          minimum: 0.1
          maximum: 1000.0
          description: For the coupling's bore. [mm]
          x-unit: mm
        name:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - name
      additionalProperties: true
    MotorListImport:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
        motor_count:
          type: integer
        motor_list:
          description: Null after a dry run.
          anyOf:
          - $ref: '#/components/schemas/MotorListSummary'
          - type: 'null'
        motors:
          type: array
          description: As `drive.motors` takes them.
          items:
            $ref: '#/components/schemas/ListedMotor'
        notes:
          type: array
          description: What was derived or left out, and figures that may be mistakes.
          items:
            type: string
      required:
      - id
      - motor_count
      - motor_list
      - motors
      - name
      - notes
      additionalProperties: true
    MotorListDetails:
      type: object
      properties:
        id:
          type: string
          description: '`name@hash`, with 12 digits of the hash.'
        name:
          type: string
          description: Alone, it means the newest list of that name.
        hash:
          type: string
          description: SHA-256 of the name and the motors.
        motor_count:
          type: integer
        created_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Null for the example.
        note:
          type:
          - string
          - 'null'
          description: 'Of the example: that it is no maker''s.'
        motors:
          type: array
          description: As `drive.motors` takes them.
          items:
            $ref: '#/components/schemas/ListedMotor'
      required:
      - created_at
      - hash
      - id
      - motor_count
      - motors
      - name
      - note
      additionalProperties: true
    LanguageEntry:
      type: object
      properties:
        tag:
          type: string
          description: For `lang` or `Accept-Language`.
        name:
          type: string
          description: In the language itself.
      required:
      - name
      - tag
      additionalProperties: true
    LanguageList:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/LanguageEntry'
      required:
      - items
      additionalProperties: true
    WebhookSecret:
      type: object
      properties:
        secret:
          type: string
          description: For any Standard Webhooks library.
        created_at:
          type: string
          format: date-time
        previous_expires_at:
          type:
          - string
          - 'null'
          format: date-time
          description: Until then the old secret signs too.
      required:
      - created_at
      - previous_expires_at
      - secret
      additionalProperties: true
    WebhookSecretRotation:
      type: object
      properties:
        overlap_s:
          type: integer
          minimum: 0
          maximum: 2592000
          description: 'How long the old secret still signs. [s] Default: `86400`.'
          x-unit: s
          x-default: 86400
      additionalProperties: false
    Event:
      type: object
      properties:
        id:
          type: integer
        at:
          type: string
          format: date-time
        client:
          type: string
          description: '`*` for what all clients share.'
        actor:
          type: string
          description: Such as `key:ID`, `cli:USER`, `worker:HOST:PID`, `scheduler` or `local`.
        key_name:
          type:
          - string
          - 'null'
          description: Of the key that made the request.
        person:
          type:
          - string
          - 'null'
          description: Whom the request named in `Ballscrew-Actor`. Not verified.
        type:
          type: string
          description: Such as `job.queued`, `key.revoked` or `catalogue.activated`. The list will grow.
        subject:
          type: string
          description: The id of the job, key, edition or schedule.
        details:
          type: object
          description: For a job, the hashes of its request, editions and result.
          additionalProperties: true
        changes:
          type:
          - object
          - 'null'
          description: By field. Null if no value changed, or from 1.0.0.
          additionalProperties:
            $ref: '#/components/schemas/ValueChange'
        position:
          type:
          - integer
          - 'null'
          description: Its place in the chain; null until it is sealed.
        hash:
          type:
          - string
          - 'null'
          description: Of this event and all before it; null until it is sealed.
      required:
      - actor
      - at
      - client
      - details
      - hash
      - id
      - position
      - subject
      - type
      additionalProperties: true
    EventPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Event'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
      required:
      - items
      - next_cursor
      additionalProperties: true
    ReplayCause:
      type: object
      properties:
        code:
          type: string
          enum:
          - damaged
          - refused
          - upgraded
          - rounding
          - time_limit
          - unexplained
        message:
          type: string
      required:
      - code
      - message
      additionalProperties: true
    ReplayDifference:
      type: object
      properties:
        pointer:
          type: string
          description: Into the job, or its rows.
        stored: {}
        replayed: {}
      required:
      - pointer
      - replayed
      - stored
      additionalProperties: true
    Replay:
      type: object
      properties:
        job_id:
          type: string
          format: uuid
        identical:
          type:
          - boolean
          - 'null'
          description: Null if the time ran out with no difference found.
        causes:
          type: array
          description: Why it is not identical.
          items:
            $ref: '#/components/schemas/ReplayCause'
        difference_count:
          type: integer
        differences:
          type: array
          description: The first 100.
          items:
            $ref: '#/components/schemas/ReplayDifference'
        result_hash:
          type: string
          description: SHA-256 of the stored result.
        provenance:
          type: object
          description: Of this replay. The job has its own.
          additionalProperties: true
        inactive_editions:
          type: array
          description: Used here, but not by a new job that names none.
          items:
            type: string
      required:
      - causes
      - difference_count
      - differences
      - identical
      - inactive_editions
      - job_id
      - provenance
      - result_hash
      additionalProperties: true
    Health:
      type: object
      properties:
        status:
          type: string
          enum:
          - ok
        version:
          type: string
      required:
      - status
      - version
      additionalProperties: true
    Readiness:
      type: object
      properties:
        status:
          type: string
          enum:
          - ready
          - degraded
          - unavailable
          description: '`degraded`: jobs are accepted, but may wait.'
        database:
          type: string
          enum:
          - up
          - down
        broker:
          type: string
          enum:
          - up
          - down
        workers:
          type:
          - object
          - 'null'
          description: Live ones by queue; null without the database.
          additionalProperties:
            type: integer
        schedulers:
          type:
          - integer
          - 'null'
      required:
      - broker
      - database
      - schedulers
      - status
      - workers
      additionalProperties: true
  responses:
    Problem400:
      description: The request cannot be read
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem401:
      description: A valid key is needed
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem403:
      description: This caller may not do that
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem404:
      description: Not found
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem406:
      description: That format is not offered
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem409:
      description: Not possible in the present state
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem410:
      description: No longer kept
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem412:
      description: Precondition failed
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem413:
      description: The request is too large
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem414:
      description: The address is too long
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem415:
      description: That kind of body is not taken
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem422:
      description: The request is invalid
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem429:
      description: Too many requests
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
    Problem503:
      description: The service is unavailable for now
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
  parameters:
    lang:
      name: lang
      description: The language of sentences and documents, such as `de`. Wins over `Accept-Language`. One that
        `/v1/languages` does not list gives English.
      schema:
        type: string
      in: query
    unit_system:
      name: unit_system
      description: '`inch` gives inch units in sentences, and throughout reports. Fields, nominal sizes, drawings
        and a quote''s quantities stay metric.'
      schema:
        type: string
        enum:
        - metric
        - inch
      in: query
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: From `ballscrew keys create`, with the scope that an operation's `x-scope` names. Until the first
        key is made, the embedded set-up needs none from its own machine.
